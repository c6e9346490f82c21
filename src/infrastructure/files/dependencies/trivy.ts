import type { GraphPackage, PackageGraph } from "../../../domain/dependencies/package-graph.ts"

/** The manifests in which Trivy finds the project's own package beside its dependencies. */
const NAMES_ITS_PROJECT = /(^|[/\\])(pom\.xml|Cargo\.lock|uv\.lock)$/

/**
 * The references of the project's own packages. Trivy puts such a package between its manifest and
 * the direct dependencies, and marks it in no way. `manifests` has the path of each reference.
 */
export const ownPackagesOf = (
  manifests: ReadonlyMap<string, string>,
  { packages, edges }: PackageGraph,
): string[] => {
  if (manifests.size === 0) return []
  const mainModules = new Set(packages.filter(isMainGoModule).map(({ ref }) => ref))
  return [...manifests].flatMap(([manifest, path]) => {
    const children = [...new Set(edges.get(manifest))]
    const parents = children.filter((ref) => edges.has(ref))
    if (!NAMES_ITS_PROJECT.test(path)) return parents.filter((ref) => mainModules.has(ref))
    // Early versions also put the direct dependencies straight under the manifest.
    const needsTheOthers = (ref: string): boolean => {
      const needed = new Set(edges.get(ref))
      return children.every((other) => other === ref || needed.has(other))
    }
    return parents.find(needsTheOthers) ?? []
  })
}

/** Go gives a version to every module but the one being built. */
const isMainGoModule = ({ ecosystem, version }: GraphPackage): boolean =>
  ecosystem === "golang" && version === null
