const EXAMPLES_PER_REASON = 5
const MAX_REASONS = 100
const OTHER_REASONS = "other reasons"

/** Lets a few messages of each reason through and counts the rest, in bounded memory. */
export class RepeatedMessages {
  readonly #counts = new Map<string, number>()

  /** Counts a message, and says whether to show it. */
  admit(message: string): boolean {
    const own = reasonOf(message)
    const hasRoom = this.#counts.has(own) || this.#counts.size < MAX_REASONS
    const reason = hasRoom ? own : OTHER_REASONS
    const count = (this.#counts.get(reason) ?? 0) + 1
    this.#counts.set(reason, count)
    return count <= EXAMPLES_PER_REASON
  }

  /** One line for each reason that came up more often than it was shown. */
  repeats(): string[] {
    return [...this.#counts]
      .filter(([, count]) => count > EXAMPLES_PER_REASON)
      .map(([reason, count]) => {
        const hidden = count - EXAMPLES_PER_REASON
        return `and ${hidden} more like this, ${count} in all: ${reason}`
      })
  }
}

/** A message without the value that it quotes. */
const reasonOf = (message: string): string =>
  message.replace(
    /, but (was|had) .*|\. (Its keys are|It starts with|Stored:) .*|(?<=valid JSON): .*|(?<=ID): -?\d+/s,
    "",
  )
