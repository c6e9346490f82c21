import { Result, type Schema } from "effect"
import {
  type Dependency,
  DEPENDENCY_LIMITS,
  parseDependency,
} from "../../../domain/dependencies/dependency.ts"
import { type EdgeKind, reachable, targetsOf } from "../../../domain/dependencies/package-edges.ts"
import type { GraphPackage, PackageGraph } from "../../../domain/dependencies/package-graph.ts"
import type { Optional } from "../../../domain/shared/parsed.ts"
import { parseTextOrNull } from "../../../domain/shared/text.ts"
import { decodeShape } from "../../../support/shape.ts"
import { licenseOf } from "./licenses.ts"
import type { MemoryBudget } from "./memory-budget.ts"
import { type Declared, identify, parsePackageUrl } from "./package-identity.ts"
import { commitIn, isFromRegistry, type Origin } from "./package-origin.ts"
import { ownPackagesOf } from "./trivy.ts"
import type { Warnings } from "./warnings.ts"

export interface PackageEntry extends Declared, Origin {
  /** Where the entry is in its document, such as `components.3`. */
  readonly position: string
  readonly ref: string
  readonly purl: Optional<string>
  readonly scope?: Dependency["scope"]
  readonly licenses?: readonly string[]
  /** The files that it came from. */
  readonly sourcePaths?: readonly string[]
}

/** Collects the graph of one document. An entry at fault is left out, with a warning. */
export class GraphBuilder {
  readonly #budget: MemoryBudget
  readonly #warnings: Warnings
  readonly #packages: GraphPackage[] = []
  readonly #project = new Set<string>()
  readonly #edges: Record<EdgeKind, Map<string, string[]>> = {
    plain: new Map(),
    runtime: new Map(),
    build: new Map(),
    development: new Map(),
  }
  readonly #licenses = new Map<string, string | null>()
  readonly #manifests = new Map<string, string>()
  /** The commits that the described project is said to be at. */
  readonly commits = new Set<string>()
  /** The tools that made the document, each as `name-version`. */
  tools: readonly string[] = []
  /** Whether the document lists anything beside the project, usable or not. */
  hasEntries = false

  constructor(budget: MemoryBudget, warnings: Warnings) {
    this.#budget = budget
    this.#warnings = warnings
    budget.chargeFor("graph")
  }

  /** The items of a list in the document, each with its position. */
  *items(list: unknown, position: string): Generator<readonly [unknown, string]> {
    if (Array.isArray(list)) {
      for (const [index, item] of list.entries()) yield [item, `${position}.${index}`]
    } else if (list !== undefined && list !== null) {
      this.#skip(position, "must be a list")
    }
  }

  decode<A>(schema: Schema.Decoder<A>, item: unknown, position: string): A | undefined {
    const decoded = decodeShape(schema, item)
    if (Result.isFailure(decoded)) this.#skip(position, decoded.failure.message)
    return Result.getOrUndefined(decoded)
  }

  /** Lists entries for a reader that must see them all before it adds any. */
  collect(entries: Iterable<PackageEntry>): PackageEntry[] {
    return Array.from(entries, (entry) => {
      this.#budget.chargeFor("entry")
      return entry
    })
  }

  /** Charges for a detail that a reader wants to hold back, and tells whether there is room. */
  affordsDetail(): boolean {
    this.#budget.details.chargeFor("entry")
    return !this.#budget.details.isFull
  }

  addPackage(entry: PackageEntry): void {
    const isProject = this.#project.has(entry.ref)
    this.hasEntries ||= !isProject
    const purl = entry.purl?.trim()
    const url = purl ? parsePackageUrl(purl) : undefined
    const parsed = parseDependency({
      ...identify(url, entry),
      isFromRegistry: isFromRegistry(url, entry),
    })
    if (Result.isFailure(parsed)) {
      // The project is not stored, so it needs no name.
      if (!isProject) this.#skip(entry.position, parsed.failure.message)
      return
    }
    if (purl && !url && !isProject) {
      this.#warnings.add(`${entry.position} has an invalid package URL, so its name was used`)
    }
    const { ref, scope = null } = entry
    const paths = (entry.sourcePaths ?? []).flatMap((path) => this.#checkPath(path) ?? [])
    const { ecosystem, name, version } = parsed.success
    this.#budget.chargeFor("package", [ref, ecosystem, name, version].join(""))
    const listed = { ...parsed.success, ref, scope, license: this.#licenseOf(entry.licenses) }
    for (const copy of this.#oncePerFile(listed, paths)) this.#packages.push(copy)
  }

  /** Takes texts about the described project that may name its commit, such as its version. */
  addRevisions(texts: readonly Optional<string>[]): void {
    for (const text of texts) {
      const url = text?.startsWith("pkg:") ? parsePackageUrl(text) : undefined
      const commit = url
        ? (commitIn(url.qualifiers?.vcs_url) ?? commitIn(url.version))
        : commitIn(text)
      if (commit) this.commits.add(commit)
    }
  }

  /** Marks a reference as the described project or one of its modules. Call it before `addPackage`. */
  addProject(ref: string): void {
    this.#budget.chargeFor("node", ref)
    this.#project.add(ref)
  }

  /** Adds a file that states dependencies of the project, such as a lock file. */
  addManifest(ref: string, path: string): void {
    this.hasEntries = true
    this.addProject(ref)
    this.#budget.chargeFor("node")
    this.#manifests.set(ref, path)
  }

  addEdge(from: string, to: string, kind: EdgeKind = "plain"): void {
    const targets = this.#edges[kind].get(from)
    if (targets) {
      this.#budget.chargeFor("slot")
      targets.push(to)
    } else {
      this.#budget.chargeFor("list")
      this.#edges[kind].set(from, [to])
    }
  }

  hasEdgesFrom(ref: string): boolean {
    return Object.values(this.#edges).some((edges) => edges.has(ref))
  }

  build(): PackageGraph {
    const paths = this.#manifestPaths()
    const packages = this.#packages.flatMap((listed) => {
      const found = listed.sourcePath === null ? paths.get(listed.ref) : undefined
      return found ? this.#oncePerFile(listed, found) : listed
    })
    const graph = { packages, project: this.#project, edges: this.#edges }
    this.#chargeForEdgesOf(packages)
    for (const found of ownPackagesOf(this.#manifests, graph, this.tools)) {
      for (const ref of found.own) this.#project.add(ref)
      if (found.warning) this.#warnings.add(found.warning)
      if (found.declaresAll) this.#edges.plain.delete(found.manifest)
    }
    return graph
  }

  /** For each reference, the paths of the manifests that lead to it. */
  #manifestPaths(): ReadonlyMap<string, readonly string[]> {
    const paths = new Map<string, string[]>()
    for (const [manifest, text] of this.#manifests) {
      if (this.#budget.details.isFull) break
      const path = this.#checkPath(text)
      if (path === null) continue
      const reached = reachable([manifest], (ref) => {
        const targets = targetsOf(this.#edges, ref)
        this.#budget.details.chargeForEdges(targets.length)
        return targets
      })
      for (const ref of reached) {
        const known = paths.get(ref)
        this.#budget.details.chargeFor(known ? "slot" : "node")
        if (known) known.push(path)
        else paths.set(ref, [path])
      }
    }
    return paths
  }

  /** An edge is followed once for each package that either of its ends stands for. */
  #chargeForEdgesOf(packages: readonly GraphPackage[]): void {
    const counts = new Map<string, number>()
    for (const { ref } of packages) counts.set(ref, (counts.get(ref) ?? 0) + 1)
    for (const [ref, count] of counts) {
      for (const target of targetsOf(this.#edges, ref)) {
        this.#budget.details.chargeForEdges(Math.max(count, counts.get(target) ?? 0))
      }
    }
  }

  /** Every copy of a package but the first is a detail. */
  #oncePerFile(listed: GraphPackage, [first, ...others]: readonly string[]): GraphPackage[] {
    const { ref, ecosystem, name, version, scope, license, isFromRegistry } = listed
    const { details } = this.#budget
    for (const path of others) details.chargeFor("package", [name, version, path].join(""))
    return [first ?? null, ...(details.isFull ? [] : others)].map((sourcePath) => ({
      ref,
      ecosystem,
      name,
      version,
      scope,
      license,
      sourcePath,
      isFromRegistry,
    }))
  }

  /** Most packages share a few licences, so each is parsed and held only once. */
  #licenseOf(texts: readonly string[] = []): string | null {
    if (this.#budget.details.isFull) return null
    const key = JSON.stringify(texts)
    if (!this.#licenses.has(key)) {
      this.#budget.details.chargeFor("list", key + key)
      this.#licenses.set(key, licenseOf(texts))
    }
    return this.#licenses.get(key) ?? null
  }

  /** A path that cannot be stored is left out, and its packages are kept. */
  #checkPath(text: string): string | null {
    const path = parseTextOrNull("path", text.trim(), DEPENDENCY_LIMITS.sourcePath)
    if (Result.isFailure(path)) this.#warnings.add(`skipped a file's path: ${path.failure.message}`)
    return Result.getOrNull(path)
  }

  #skip(position: string, problem: string): void {
    this.hasEntries = true
    // Charging for a skipped entry bounds the time that a file of nothing else can take.
    this.#budget.chargeFor("package")
    this.#warnings.add(`skipped ${position}: ${problem.slice(0, 200)}`)
  }
}
