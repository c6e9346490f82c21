import type { PackageVersion } from "../packages/package-filter.ts"
import type { Dependency, DependencyGraph } from "./dependency.ts"
import { type Edges, scopesIn, targetsOf } from "./package-edges.ts"

/** What every kind of SBOM says, in terms of the references that it gives its entries. */
export interface PackageGraph {
  /** An entry that came from several files is here once for each. */
  readonly packages: readonly GraphPackage[]
  /** The references of the described project and of its parts, such as modules and lock files. */
  readonly project: ReadonlySet<string>
  readonly edges: Edges
}

/** Its `scope` is the entry's own mark, to which the edges may add. */
export interface GraphPackage extends Omit<Dependency, "isDirect"> {
  readonly ref: string
}

/**
 * Lists each package version once for each file that it came from, since each of those files has to
 * be fixed. The described projects are left out.
 */
export const dependenciesIn = (graphs: readonly PackageGraph[]): DependencyGraph => {
  const dependencies: Dependency[] = []
  const indexes = new Map<string, number>()
  const add = (dependency: Dependency): number => {
    const key = JSON.stringify([...identityOf(dependency), dependency.sourcePath])
    const index = indexes.get(key) ?? dependencies.length
    const known = dependencies[index]
    dependencies[index] = known ? merge(known, dependency) : dependency
    indexes.set(key, index)
    return index
  }

  const needs: number[][] = []
  for (const graph of graphs) {
    const project = withAliases(graph)
    const directness = directnessIn(graph.edges, project)
    const scopeOf = scopesIn(graph.edges, project, graph.packages)
    const places: Places = new Map()
    for (const listed of graph.packages) {
      if (project.has(listed.ref)) continue
      const { ref, ecosystem, name, version, license, sourcePath, isFromRegistry } = listed
      const isDirect = directness.get(ref) ?? null
      const scope = listed.scope ?? scopeOf(ref)
      const index = add({
        ecosystem,
        name,
        version,
        isDirect,
        scope,
        license,
        sourcePath,
        isFromRegistry,
      })
      places.set(ref, (places.get(ref) ?? []).concat(index))
    }
    for (const [from, to] of edgesBetween(places, graph.edges, dependencies)) {
      const targets = (needs[from] ??= [])
      if (to !== from) targets.push(to)
    }
  }
  const hasEdges = needs.length > 0 || dependencies.some(({ isDirect }) => isDirect !== null)
  const edges = hasEdges ? dependencies.map((_, index) => [...new Set(needs[index])]) : []
  return { dependencies, edges }
}

/** Lists each package version once, with nothing but whether it is direct. */
export const bareDependenciesIn = (graphs: readonly PackageGraph[]): DependencyGraph => {
  const dependencies = new Map<string, Dependency>()
  for (const graph of graphs) {
    const project = withAliases(graph)
    const directness = directnessIn(graph.edges, project)
    for (const { ref, ecosystem, name, version } of graph.packages) {
      if (project.has(ref)) continue
      const isDirect = directness.get(ref) ?? null
      const bare = { ecosystem, name, version, isDirect, ...NO_DETAILS }
      const key = JSON.stringify(identityOf(bare))
      const known = dependencies.get(key)
      dependencies.set(key, known ? merge(known, bare) : bare)
    }
  }
  return { dependencies: [...dependencies.values()], edges: [] }
}

/** A package of unknown origin counts as the registry's, so that no finding is hidden. */
const NO_DETAILS = { scope: null, license: null, sourcePath: null, isFromRegistry: true } as const

/** The indexes of the dependencies that each reference stands for. */
type Places = Map<string, readonly number[]>

/** An edge stays within its file, if its target is listed for that file too. */
function* edgesBetween(
  places: Places,
  edges: Edges,
  dependencies: readonly Dependency[],
): Generator<readonly [number, number]> {
  const pathAt = (index: number): string | null => dependencies[index]?.sourcePath ?? null
  for (const [ref, sources] of places) {
    for (const target of targetsOf(edges, ref)) {
      const candidates = places.get(target) ?? []
      const byPath = new Map(candidates.map((index) => [pathAt(index), index]))
      for (const from of sources) {
        const to = byPath.get(pathAt(from)) ?? candidates[0]
        if (to !== undefined) yield [from, to]
      }
    }
  }
}

/** A package is for development only if each of its entries says so. */
const merge = (first: Dependency, second: Dependency): Dependency => {
  const isRuntime = first.scope === "RUNTIME" || second.scope === "RUNTIME"
  return {
    ...first,
    isDirect: first.isDirect === true ? true : (second.isDirect ?? first.isDirect),
    scope: isRuntime ? "RUNTIME" : first.scope && second.scope,
    license: first.license ?? second.license,
    isFromRegistry: first.isFromRegistry || second.isFromRegistry,
  }
}

const identityOf = ({ ecosystem, name, version }: PackageVersion): (string | null)[] => [
  ecosystem,
  name,
  version,
]

/** The project's references, with those under which one of its packages is listed again. */
const withAliases = ({ packages, project }: PackageGraph): ReadonlySet<string> => {
  const keyOf = (listed: GraphPackage): string => JSON.stringify(identityOf(listed))
  const own = new Set(packages.filter(({ ref }) => project.has(ref)).map(keyOf))
  const aliases = packages.filter((listed) => own.has(keyOf(listed))).map(({ ref }) => ref)
  return new Set([...project, ...aliases])
}

/** A package counts as indirect only if the graph names some direct dependency of the project. */
const directnessIn = (edges: Edges, project: ReadonlySet<string>): ReadonlyMap<string, boolean> => {
  const directness = new Map<string, boolean>()
  for (const from of project) {
    for (const to of targetsOf(edges, from)) if (!project.has(to)) directness.set(to, true)
  }
  if (directness.size === 0) return directness
  for (const ofKind of Object.values(edges)) {
    for (const targets of ofKind.values()) {
      for (const to of targets) if (!directness.has(to)) directness.set(to, false)
    }
  }
  return directness
}
