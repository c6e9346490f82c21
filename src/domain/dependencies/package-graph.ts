import type { PackageVersion } from "../packages/package-filter.ts"
import type { Dependency } from "./dependency.ts"

/** What every kind of SBOM says, in terms of the references that it gives its entries. */
export interface PackageGraph {
  readonly packages: readonly GraphPackage[]
  /** The references of the described project and of its parts, such as modules and lock files. */
  readonly project: ReadonlySet<string>
  /** What each reference depends on. */
  readonly edges: ReadonlyMap<string, readonly string[]>
}

export interface GraphPackage extends PackageVersion {
  readonly ref: string
}

/** Lists each package version in the graphs once, leaving out the described projects. */
export const dependenciesIn = (graphs: readonly PackageGraph[]): Dependency[] => {
  const unique = new Map<string, Dependency>()
  for (const graph of graphs) {
    const project = withAliases(graph)
    const directness = directnessIn(graph.edges, project)
    for (const listed of graph.packages) {
      if (project.has(listed.ref)) continue
      const { ref, ecosystem, name, version } = listed
      const key = keyOf(listed)
      const known = unique.get(key)?.isDirect ?? null
      const isDirect = known === true ? true : (directness.get(ref) ?? known)
      unique.set(key, {
        ecosystem,
        name,
        version,
        isDirect,
        scope: null,
        license: null,
        sourcePath: null,
        isFromRegistry: true,
      })
    }
  }
  return [...unique.values()]
}

const keyOf = ({ ecosystem, name, version }: PackageVersion): string =>
  JSON.stringify([ecosystem, name, version])

/** The project's references, with those under which one of its packages is listed again. */
const withAliases = ({ packages, project }: PackageGraph): ReadonlySet<string> => {
  const own = new Set(packages.filter(({ ref }) => project.has(ref)).map(keyOf))
  const aliases = packages.filter((listed) => own.has(keyOf(listed))).map(({ ref }) => ref)
  return new Set([...project, ...aliases])
}

/** A package counts as indirect only if the graph names some direct dependency of the project. */
const directnessIn = (
  edges: PackageGraph["edges"],
  project: ReadonlySet<string>,
): ReadonlyMap<string, boolean> => {
  const directness = new Map<string, boolean>()
  for (const from of project) {
    for (const to of edges.get(from) ?? []) if (!project.has(to)) directness.set(to, true)
  }
  if (directness.size === 0) return directness
  for (const targets of edges.values()) {
    for (const to of targets) if (!directness.has(to)) directness.set(to, false)
  }
  return directness
}
