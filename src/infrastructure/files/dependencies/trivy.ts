import { reachable, targetsOf } from "../../../domain/dependencies/package-edges.ts"
import type { GraphPackage, PackageGraph } from "../../../domain/dependencies/package-graph.ts"

/** Trivy's id of a package is worth keeping only for the letter case or the source that it may tell. */
export const tellingLockKey = (id: string): string | undefined =>
  /^[^:]*[A-Z][^:]*@|@[a-z+]+:/.test(id) ? id : undefined

/** The id in a remark of SPDX, if it is worth keeping. */
export const lockKeyIn = (remark: string): string | undefined =>
  tellingLockKey(/^PkgID: (.+)/.exec(remark)?.[1] ?? "")

/** The project's own packages under one manifest. */
export interface OwnPackages {
  readonly manifest: string
  readonly own: readonly string[]
  /** Whether these depend on all that is direct, so that the manifest's other children are not. */
  readonly declaresAll?: boolean
  readonly warning?: string
}

/**
 * Trivy puts the project's own packages between a manifest and the direct dependencies, and marks them
 * in no way. `manifests` has the path of each reference.
 */
export const ownPackagesOf = (
  manifests: ReadonlyMap<string, string>,
  graph: PackageGraph,
  tools: readonly string[],
): OwnPackages[] => {
  if (manifests.size === 0) return []
  const scan: Scan = {
    release: releaseOf(tools),
    packages: new Map(graph.packages.map((listed) => [listed.ref, listed])),
    childrenOf: (ref) => [...new Set(targetsOf(graph.edges, ref))],
    isUnnamed: (ref) => graph.project.has(ref) && !scan.packages.has(ref),
  }
  return [...manifests].map(([manifest, path]) => {
    const children = scan.childrenOf(manifest)
    switch (path.split(/[/\\]/).at(-1)) {
      case "yarn.lock":
        return { manifest, ...yarnWorkspaces(children, scan, path) }
      case "Cargo.lock":
        return { manifest, own: cargoMembers(children, scan) }
      case "pom.xml":
      case "uv.lock":
        return { manifest, own: soleRoot(children, scan) }
      default:
        return { manifest, own: children.filter((ref) => isMainGoModule(ref, scan)) }
    }
  })
}

interface Scan {
  /** Trivy lists the own packages of Yarn and Cargo since 0.62. */
  readonly release: "early" | "recent" | "unknown"
  readonly packages: ReadonlyMap<string, GraphPackage>
  readonly childrenOf: (ref: string) => string[]
  readonly isUnnamed: (ref: string) => boolean
}

const releaseOf = (tools: readonly string[]): Scan["release"] => {
  const trivy = tools.find((tool) => /\btrivy-/.test(tool))
  if (trivy === undefined) return "unknown"
  return Number(/trivy-v?0\.(\d+)/.exec(trivy)?.[1]) < 62 ? "early" : "recent"
}

const isParent = (ref: string, scan: Scan): boolean => scan.childrenOf(ref).length > 0

/** Go gives a version to every module but the one being built. */
const isMainGoModule = (ref: string, scan: Scan): boolean => {
  const listed = scan.packages.get(ref)
  return listed?.ecosystem === "golang" && listed.version === null && isParent(ref, scan)
}

/** Early releases put the direct dependencies under the manifest as well as under the root. */
const soleRoot = (children: readonly string[], scan: Scan): string[] => {
  const root = children.find((ref) => {
    const needed = new Set(scan.childrenOf(ref))
    return needed.size > 0 && children.every((other) => other === ref || needed.has(other))
  })
  return root === undefined ? [] : [root]
}

/** The members lie under the manifest, or under a root without a name if the workspace is virtual. */
const cargoMembers = (children: readonly string[], scan: Scan): readonly string[] => {
  const virtual = children.find(scan.isUnnamed)
  if (virtual !== undefined) return scan.childrenOf(virtual)
  const areMembers = scan.release === "recent" && children.some((ref) => isParent(ref, scan))
  return areMembers ? children : soleRoot(children, scan)
}

/**
 * Beside the root lie the entries that nothing needs. Without `package.json` there is no root, and a
 * sole top-level dependency looks just like one. So only a root without a version is beyond doubt.
 */
const yarnWorkspaces = (
  children: readonly string[],
  scan: Scan,
  path: string,
): Omit<OwnPackages, "manifest"> => {
  if (scan.release === "early") return { own: [] }
  // An early release's only direct dependency looks like a root, so an unknown one needs more proof.
  const isRoot = (ref: string): boolean =>
    scan.release === "recent" || scan.childrenOf(ref).length > 1
  const sole = children.find(scan.isUnnamed) ?? soleRoot(children, scan).find(isRoot)
  const root = sole ?? (scan.release === "recent" ? leadingToMost(children, scan) : undefined)
  if (root === undefined) return { own: [] }
  // A workspace looks like a direct dependency, unless it has no version of its own.
  const workspaces = scan.childrenOf(root).filter((ref) => {
    const version = scan.packages.get(ref)?.version
    return version === null || (version === "0.0.0" && isParent(ref, scan))
  })
  const { name, version } = scan.packages.get(root) ?? {}
  const guess = version
    ? `took ${name}@${version} for the project of ${path} and left it out; if it is a dependency, scan again with package.json beside that file`
    : undefined
  return { own: [root, ...workspaces], declaresAll: true, warning: guess }
}

/** The child with the most dependencies of its own, if over half of all packages lie beneath it. */
const leadingToMost = (children: readonly string[], scan: Scan): string | undefined => {
  const [widest] = children
    .map((ref) => ({ ref, width: scan.childrenOf(ref).length }))
    .sort((first, second) => second.width - first.width)
  if (widest === undefined) return undefined
  const beneath = reachable(scan.childrenOf(widest.ref), scan.childrenOf).size
  return beneath * 2 > reachable(children, scan.childrenOf).size - 1 ? widest.ref : undefined
}
