import { Result } from "effect"
import { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import { messageOf } from "../../support/startup-failed.ts"
import type { TextWindow } from "./text-window.ts"

export interface JsonRecord {
  readonly position: string
  /** The value, or why there is none. */
  readonly json: Result.Result<unknown, string>
}

/**
 * Finds the records in any sequence of JSON values: objects, arrays of them at any depth, and
 * replies that hold them in an array such as `items`. It only finds where each record ends, and
 * leaves the parsing to `JSON.parse`, which is several times faster than a streaming parser.
 */
export class JsonRecords {
  readonly #window: TextWindow
  /** What the start of the window lies in, innermost last. */
  readonly #open: ("array" | "reply")[] = []
  #count = 0
  #hasLines = false
  #isInBrokenLine = false

  constructor(window: TextWindow) {
    this.#window = window
  }

  /** Takes the complete records out of the window. Nothing can be read after a fault. */
  *take(): Generator<JsonRecord | UnreadableFile> {
    const window = this.#window
    while (this.#skipBrokenLine() && window.skipTo(/[^\s,]/)) {
      const inside = this.#open.at(-1)
      if (inside !== "reply" && this.#takeBracket()) continue

      const { kind, end } = scan(window.text, inside === "reply" ? 1 : 0)
      if (kind === "unfinished" && window.mayGrow) return
      if (kind === "list") {
        if (inside !== "reply") this.#open.push("reply")
        this.#open.push("array")
        window.take(end)
      } else if (inside === undefined) {
        yield this.#takeLine(kind === "value" ? end : undefined)
      } else if (kind !== "value") {
        yield this.#fault(kind === "unfinished" && window.isFinal)
        return
      } else if (inside === "reply") {
        this.#open.pop()
        window.take(end)
      } else {
        yield { position: `record ${++this.#count}`, json: parse(window.take(end)) }
      }
    }
    if (window.isFinal && this.#open.length > 0) yield this.#fault(true)
  }

  #takeBracket(): boolean {
    const { text } = this.#window
    const isInArray = this.#open.length > 0
    if (isInArray && text.startsWith("]")) this.#open.pop()
    else if (!text.startsWith("[") || this.#open.length > MAX_NESTING) return false
    // Between the lines of NDJSON, a bracket may just as well start a stray log message.
    else if (!isInArray && this.#hasLines && !/^\[\s*([{[\]]|$)/.test(text)) return false
    else this.#open.push("array")
    this.#window.take(1)
    return true
  }

  #takeLine(end: number | undefined): JsonRecord {
    const position = `line ${this.#window.line}`
    const json = end === undefined ? Result.fail(NOT_JSON) : parse(this.#window.text.slice(0, end))
    this.#count++
    this.#hasLines = true
    this.#isInBrokenLine = Result.isFailure(json)
    if (Result.isSuccess(json)) this.#window.take(end ?? 0)
    return { position, json }
  }

  /** Skips to the next line that is not the indented rest of a broken record. */
  #skipBrokenLine(): boolean {
    if (!this.#isInBrokenLine) return true
    const { text } = this.#window
    const next = text.search(/[\r\n]([^\s}]|[ \t]*\{")/)
    this.#isInBrokenLine = next < 0
    this.#window.take(next < 0 ? Math.max(0, text.length - LOOK_BACK) : next)
    return next >= 0
  }

  #fault(isCutOff: boolean): UnreadableFile {
    const where = `after record ${this.#count}, on line ${this.#window.line}`
    return new UnreadableFile({
      message: isCutOff
        ? `the JSON is cut off ${where}`
        : `the JSON is broken ${where}, so the rest of the file was not read`,
    })
  }
}

const NOT_JSON = "is not valid JSON"
const MAX_NESTING = 16
const LOOK_BACK = 64
const LIST_KEY = /"(items|repositories|repos|data)"\s*:\s*$/

const parse = (text: string): Result.Result<unknown, string> =>
  Result.try({
    try: (): unknown => JSON.parse(text),
    catch: (thrown) => `${NOT_JSON}: ${messageOf(thrown)}`,
  })

interface Scan {
  /** `list`: the value is a reply, and its array of records opens just before `end`. */
  readonly kind: "value" | "list" | "broken" | "unfinished"
  readonly end: number
}

/** Runs up to the next bracket outside a string, or to a string that does not close on its line. */
const UP_TO_BRACKET = /[^"{}[\]]*(?:"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"[^"{}[\]]*)*/y
const SCALAR = /^(?:"(?:[^"\\\r\n]|\\.)*"|[^"\s,\]}]+(?=[\s,\]}]))/

/** Finds the end of the value that `text` starts with, or lies `startDepth` brackets inside of. */
const scan = (text: string, startDepth: number): Scan => {
  if (startDepth === 0 && !/^[{[]/.test(text)) {
    const end = SCALAR.exec(text)?.[0].length
    return end === undefined ? stuckAt(text, 0) : { kind: "value", end }
  }
  let depth = startDepth
  for (let from = 0; ;) {
    UP_TO_BRACKET.lastIndex = from
    UP_TO_BRACKET.test(text)
    const index = UP_TO_BRACKET.lastIndex
    const found = text[index]
    if (found === "{") {
      const isNextRecord = text[from - 1] === "}" && text.slice(from, index).trim() === ""
      if (isNextRecord) return { kind: "broken", end: index }
      depth++
    } else if (found === "[") {
      const isList = depth === 1 && LIST_KEY.test(text.slice(Math.max(0, index - LOOK_BACK), index))
      if (isList) return { kind: "list", end: index + 1 }
      depth++
    } else if (found !== "}" && found !== "]") {
      return stuckAt(text, index)
    } else if (--depth === 0) {
      return { kind: "value", end: index + 1 }
    }
    from = index + 1
  }
}

/** No string or number goes on past the end of its line. */
const stuckAt = (text: string, index: number): Scan => ({
  kind: /[\r\n]\s*\S/.test(text.slice(index)) ? "broken" : "unfinished",
  end: index,
})
