import type { StoredBatch } from "./store-records.ts"

const MAX_NAMED_ECOSYSTEMS = 50

/** Counts what an import or a sync has read, in bounded memory. */
export class AdvisoryCounter {
  readonly counts = {
    read: 0,
    created: 0,
    updated: 0,
    unchanged: 0,
    rejected: 0,
    uncoveredPackages: 0,
  }
  unreadableFiles = 0
  readonly #uncovered = new Map<string, number>()

  add({ records, outcomes, remarks }: StoredBatch): void {
    const rejected = remarks.filter(({ kind }) => kind === "rejected").length
    this.counts.read += records.length + rejected
    this.counts.rejected += rejected
    this.unreadableFiles += remarks.filter(({ kind }) => kind === "unreadable").length
    for (const outcome of outcomes) this.counts[outcome]++
    for (const ecosystem of records.flatMap(({ uncovered }) => uncovered)) {
      const hasRoom = this.#uncovered.has(ecosystem) || this.#uncovered.size < MAX_NAMED_ECOSYSTEMS
      const name = hasRoom ? ecosystem : "others"
      this.#uncovered.set(name, (this.#uncovered.get(name) ?? 0) + 1)
      this.counts.uncoveredPackages++
    }
  }

  /** One line, or none if no package was left out. */
  describeUncovered(): string[] {
    if (this.#uncovered.size === 0) return []
    const named = [...this.#uncovered].map(([ecosystem, count]) => `${ecosystem} (${count})`)
    return [`Packages left out, since their ecosystems are not covered: ${named.join(", ")}`]
  }
}
