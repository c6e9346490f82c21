import type { EdgeKind } from "../../../domain/dependencies/package-edges.ts"
import type { Optional } from "../../../domain/shared/parsed.ts"
import type { GraphBuilder, PackageEntry } from "./graph-builder.ts"
import type { NoteReader } from "./notes.ts"
import type { Declared } from "./package-identity.ts"
import { commitIn, isPathOrCommit } from "./package-origin.ts"
import { awayFrom } from "./spdx-maven.ts"
import { syftPath } from "./syft.ts"

/** What a document of SPDX 2 or 3 says. */
export interface SpdxDocument {
  /** The names of the tools that made it. */
  readonly tools: readonly string[]
  /** What it names as its subject, apart from its relationships. */
  readonly described: readonly string[]
  readonly packages: readonly PackageEntry[]
  readonly relationships: Iterable<SpdxRelationship>
}

export interface SpdxRelationship {
  /** `dependsOn` stands for every type of relationship in which `from` needs `to`. */
  readonly kind: "describes" | "dependsOn" | "contains" | "other"
  readonly need: EdgeKind
  readonly from: string
  readonly to: string
}

/** What a dependency is needed for, from a relationship's folded type or its lifecycle scope. */
export const needOf = (word: string): EdgeKind => {
  if (/^(dev|test)/.test(word)) return "development"
  if (word.startsWith("build")) return "build"
  return /^runtime|link$/.test(word) ? "runtime" : "plain"
}

/** The concluded licence wins over the declared one, unless it makes no statement. */
export const statedLicenses = (
  concluded: readonly string[],
  declared: readonly string[],
): readonly string[] =>
  concluded.some((text) => !/^\s*(NOASSERTION)?\s*$/i.test(text)) ? concluded : declared

/** A download's location is worth keeping only if it names a path or a commit. */
export const readDownload: NoteReader = ({ comment: url = "" }) =>
  isPathOrCommit(url.trim()) || commitIn(url) ? url.trim() : undefined

/** The file that Trivy or Syft names in a package's source information. Syft may list more. */
export const pathsInSourceInfo = (text = ""): string[] => {
  const ofTrivy = /^\s*package found in: (.+)/.exec(text)?.[1]
  if (ofTrivy !== undefined) return [ofTrivy]
  const ofSyft = /^\s*acquired package info from [^:]+: (.+?)(, [/\\]|$)/.exec(text)?.[1]
  return ofSyft === undefined ? [] : [syftPath(ofSyft)]
}

/** A relationship's type in lower-case letters alone, so that `DEPENDS_ON` equals `dependsOn`. */
export const foldType = (type: string): string =>
  type
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^a-z]/g, "")

export const readSpdx = (document: SpdxDocument, graph: GraphBuilder): void => {
  graph.tools = document.tools
  const project = projectAmong(readRelationships(document, graph), document.packages, graph)
  for (const ref of project) graph.addProject(ref)

  // The Gradle plugin gives a package URL to every package but the projects of the build.
  const isFromGradle = isMadeBy(document, "spdx-gradle-plugin")
  const isFromTrivy = isMadeBy(document, "trivy")
  for (const entry of document.packages) {
    if (project.has(entry.ref)) graph.addRevisions([entry.version, entry.purl, entry.downloadUrl])
    if (isTrivyTarget(entry)) {
      graph.addManifest(entry.ref, entry.name ?? "")
    } else {
      // Trivy gives no name to a workspace whose manifest has none.
      if (!entry.purl && (isFromGradle || (isFromTrivy && !entry.name))) graph.addProject(entry.ref)
      graph.addPackage({ ...entry, ...splitName(entry) })
    }
  }
}

/** Adds the edges to the graph, and returns the references of all that the document describes. */
const readRelationships = (document: SpdxDocument, graph: GraphBuilder): ReadonlySet<string> => {
  const described = new Set(document.described)
  const manifests = new Set(document.packages.filter(isTrivyTarget).map(({ ref }) => ref))
  const isFromMaven = isMadeBy(document, "spdx-maven-plugin")
  const packages = new Set(isFromMaven ? document.packages.map(({ ref }) => ref) : [])
  const undirected: SpdxRelationship[] = []
  // npm gives every dependency that is not for runtime another type of relationship.
  const plain = isMadeBy(document, "npm/cli") ? "runtime" : "plain"
  for (const relationship of document.relationships) {
    const { kind, need, from, to } = relationship
    if (kind === "describes") {
      described.add(to)
    } else if (packages.has(from) && packages.has(to)) {
      if (graph.affordsDetail()) undirected.push(relationship)
    } else if (kind === "dependsOn" || (kind === "contains" && manifests.has(from))) {
      // Anything but a manifest contains its indirect dependencies too.
      graph.addEdge(from, to, need === "plain" ? plain : need)
    }
  }
  // A part of the relationships would make direct dependencies look indirect.
  if (!graph.affordsDetail()) return described
  for (const { from, to, need } of awayFrom(described, undirected)) graph.addEdge(from, to, need)
  return described
}

/** Some documents describe the third-party packages that they list, which are then no project. */
const projectAmong = (
  described: ReadonlySet<string>,
  packages: readonly PackageEntry[],
  graph: GraphBuilder,
): ReadonlySet<string> => {
  const candidates = packages.filter(({ ref }) => described.has(ref))
  if (candidates.length < 2) return described
  const describesAll = candidates.length === packages.length
  const project = new Set(described)
  for (const { ref, purl } of candidates) {
    const hasDependencies = graph.hasEdgesFrom(ref)
    const isProject = describesAll ? !purl && hasDependencies : !purl || hasDependencies
    if (!isProject) project.delete(ref)
  }
  return project
}

const isMadeBy = ({ tools }: SpdxDocument, tool: string): boolean =>
  tools.some((name) => name.includes(tool))

/** Trivy lists each lock file or binary that it read as a package. */
const isTrivyTarget = ({ ref, purl, version }: PackageEntry): boolean =>
  !purl && !version && /SPDXRef-Application-[\da-f]+$/.test(ref)

/** GitHub names a package `maven:group:artifact`, and may give it no package URL. */
const splitName = ({ name }: { readonly name: Optional<string> }): Partial<Declared> => {
  const [, prefix = "", ownName] = /^([a-z]+):(.+)$/.exec(name ?? "") ?? []
  const ecosystem = GITHUB_ALIASES.get(prefix) ?? prefix
  return GITHUB_ECOSYSTEM.test(ecosystem) ? { ecosystem, name: ownName } : {}
}

/** The package URL types that GitHub knows. Another prefix is a Maven group, like `junit`. */
const GITHUB_ECOSYSTEM =
  /^(cargo|composer|gem|githubactions|golang|hex|maven|npm|nuget|pub|pypi|swift)$/

const GITHUB_ALIASES = new Map([
  ["actions", "githubactions"],
  ["go", "golang"],
  ["pip", "pypi"],
  ["rubygems", "gem"],
  ["rust", "cargo"],
])
