import { type Limit, LIMITS } from "../../support/foreign-text/limits.ts"

const LINE_END = /\r\n?|\n/g

/** The part of a file's text that has arrived and is not yet consumed. */
export class TextWindow {
  text = ""
  /** The line on which `text` starts. LF, CRLF and CR each end a line. */
  line = 1
  /** No more text will arrive. */
  isFinal = false
  /** Bounds the search for the end that a broken record lacks. */
  readonly limit: Limit
  #endedInReturn = false

  constructor(limit: "repoRecord" | "advisoryRecord") {
    this.limit = LIMITS[limit]
  }

  /** Whether a record that has no end in `text` may still get one. */
  get mayGrow(): boolean {
    return !this.isFinal && this.text.length <= this.limit.max
  }

  /** Removes the first `length` characters and returns them. */
  take(length: number): string {
    if (length === 0) return ""
    const taken = this.text.slice(0, length)
    this.text = this.text.slice(length)
    while (LINE_END.test(taken)) this.line++
    if (this.#endedInReturn && taken.startsWith("\n")) this.line--
    this.#endedInReturn = taken.endsWith("\r")
    return taken
  }

  /** Drops the text before `pattern`, or all of it if there is no match. Says if there was one. */
  skipTo(pattern: RegExp): boolean {
    const index = this.text.search(pattern)
    this.take(index < 0 ? this.text.length : index)
    return index >= 0
  }
}
