import type { Remark } from "../../../domain/advisories/advisory-files.ts"

const RECORD_FILE = /\.((json|ndjson|jsonl)(\.gz)?|zip)$/i

/** Such as `.git`, and the resource forks that macOS adds to an archive. */
export const isHidden = (path: string): boolean => /(^|\/)(\.[^./]|__MACOSX(\/|$))/.test(path)

/** Chooses by name among the files of a folder or an archive, which may hold a README and the like. */
export class FileChoice {
  #taken = 0
  #skipped = 0
  #firstSkipped = ""

  takes(name: string): boolean {
    const isTaken = RECORD_FILE.test(name)
    if (isTaken) this.#taken++
    else if (this.#skipped++ === 0) this.#firstSkipped = name
    return isTaken
  }

  /** Says what was skipped. Skipping every file is a fault, as when the records are YAML. */
  remarks(place: string): Remark[] {
    if (this.#skipped === 0)
      return this.#taken > 0 ? [] : [{ kind: "note", place, message: "is empty" }]
    const message = `files not named .json, .ndjson, .jsonl or .zip were skipped: ${this.#skipped}, such as ${this.#firstSkipped}`
    return [{ kind: this.#taken > 0 ? "note" : "unreadable", place, message }]
  }
}
