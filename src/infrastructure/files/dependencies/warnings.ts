const MAX_LISTED = 20

/** The warnings about one file. The first are kept, and the rest are counted. */
export class Warnings {
  readonly #listed: string[] = []
  #unlisted = 0

  add(warning: string): void {
    if (this.#listed.length < MAX_LISTED) this.#listed.push(warning)
    else this.#unlisted++
  }

  /** Adds a warning about the whole file, which no number of others may hide. */
  addFirst(warning: string): void {
    this.#listed.unshift(warning)
  }

  lines(): readonly string[] {
    return this.#unlisted > 0
      ? [...this.#listed, `and ${this.#unlisted} more warnings`]
      : this.#listed
  }
}
