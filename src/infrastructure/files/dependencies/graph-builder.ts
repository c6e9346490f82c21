import { Result, type Schema } from "effect"
import type { GraphPackage, PackageGraph } from "../../../domain/dependencies/package-graph.ts"
import { parseDependency } from "../../../domain/dependencies/dependency.ts"
import type { Optional } from "../../../domain/shared/parsed.ts"
import { decodeShape } from "../../../support/shape.ts"
import type { MemoryBudget } from "./memory-budget.ts"
import { type Declared, identify, parsePackageUrl } from "./package-identity.ts"
import { ownPackagesOf } from "./trivy.ts"
import type { Warnings } from "./warnings.ts"

export interface PackageEntry extends Declared {
  /** Where the entry is in its document, such as `components.3`. */
  readonly position: string
  readonly ref: string
  readonly purl: Optional<string>
}

/** Collects the graph of one document. An entry at fault is left out, with a warning. */
export class GraphBuilder {
  readonly #budget: MemoryBudget
  readonly #warnings: Warnings
  readonly #packages: GraphPackage[] = []
  readonly #project = new Set<string>()
  readonly #edges = new Map<string, string[]>()
  readonly #manifests = new Map<string, string>()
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

  addPackage(entry: PackageEntry): void {
    const isProject = this.#project.has(entry.ref)
    this.hasEntries ||= !isProject
    const purl = entry.purl?.trim()
    const url = purl ? parsePackageUrl(purl) : undefined
    const parsed = parseDependency(identify(url, entry))
    if (Result.isFailure(parsed)) {
      // The project is not stored, so it needs no name.
      if (!isProject) this.#skip(entry.position, parsed.failure.message)
      return
    }
    if (purl && !url && !isProject) {
      this.#warnings.add(`${entry.position} has an invalid package URL, so its name was used`)
    }
    const { ecosystem, name, version } = parsed.success
    this.#budget.chargeFor("package", [entry.ref, ecosystem, name, version].join(""))
    this.#packages.push({ ref: entry.ref, ecosystem, name, version })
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

  addEdge(from: string, to: string): void {
    const targets = this.#edges.get(from)
    if (targets) {
      this.#budget.chargeFor("slot")
      targets.push(to)
    } else {
      this.#budget.chargeFor("list")
      this.#edges.set(from, [to])
    }
  }

  hasEdgesFrom(ref: string): boolean {
    return this.#edges.has(ref)
  }

  build(): PackageGraph {
    const graph = { packages: this.#packages, project: this.#project, edges: this.#edges }
    for (const ref of ownPackagesOf(this.#manifests, graph)) this.#project.add(ref)
    return graph
  }

  #skip(position: string, problem: string): void {
    this.hasEntries = true
    // Charging for a skipped entry bounds the time that a file of nothing else can take.
    this.#budget.chargeFor("package")
    this.#warnings.add(`skipped ${position}: ${problem.slice(0, 200)}`)
  }
}
