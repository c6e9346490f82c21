import { Result } from "effect"
import type { ImportedBatch } from "../../application/catalog/import-repos.ts"
import type { RecordCaveat } from "../../domain/catalog/reconcile.ts"
import { summaryOf } from "./counts.ts"
import { RepeatedMessages } from "./repeated-messages.ts"

/** Each text is printed after a number of records. */
const CAVEATS: Record<RecordCaveat, string> = {
  assumedPrivate:
    "stored as private, since the file does not say whether they are public. To publish them, " +
    "import a list with isPrivate or run sync. With --assume-public, new repos are public.",
  keptPrivate:
    "kept private, since their records may be older than the stored repos. A sync publishes those that are public.",
  keptGone: "kept gone, since their records may be older than the stored repos.",
  ignoredAsOlder: "ignored as older than the stored repos.",
  lostName: "stored as gone, since other repos have a later claim to their names.",
}

/** Counts an import's records and formats the messages about them, in bounded memory. */
export class ImportReport {
  readonly counts = { read: 0, created: 0, updated: 0, unchanged: 0, rejected: 0 }
  readonly #rejections = new RepeatedMessages()
  readonly #caveats = new Map<RecordCaveat, number>()

  /** Counts a batch, and returns the lines to print for it. */
  add(file: string, { records, notes }: ImportedBatch): string[] {
    const lines = notes.map((note) => `${file}: ${note}`)
    for (const { position, result } of records) {
      this.counts.read++
      if (Result.isSuccess(result)) {
        const { outcome, caveat } = result.success
        this.counts[outcome]++
        if (caveat) this.#caveats.set(caveat, (this.#caveats.get(caveat) ?? 0) + 1)
        continue
      }
      const { message } = result.failure
      this.counts.rejected++
      if (this.#rejections.admit(message)) lines.push(`${file}, ${position}: ${message}`)
    }
    return lines
  }

  repeats(): string[] {
    return this.#rejections.repeats()
  }

  caveats(): string[] {
    return [...this.#caveats].map(([caveat, count]) => `${count} ${CAVEATS[caveat]}`)
  }

  summary(): string {
    return summaryOf(this.counts)
  }
}
