import { Result } from "effect"
import { UnreadableFile } from "../../domain/catalog/repo-files.ts"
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
  Result.try({ try: (): unknown => JSON.parse(text), catch: () => NOT_JSON })

interface Scan {
  /** `list`: the value is a reply, and its array of records opens just before `end`. */
  readonly kind: "value" | "list" | "broken" | "unfinished"
  readonly end: number
}

const [QUOTE, BACKSLASH, SPACE, LINE_FEED, RETURN] = [0x22, 0x5c, 0x20, 0x0a, 0x0d]
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d]

/** Finds the end of the value that `text` starts with, or lies `startDepth` brackets inside of. */
const scan = (text: string, startDepth: number): Scan => {
  if (startDepth === 0 && !/^[{["]/.test(text)) {
    const end = text.search(/[\s,\]}]/)
    return { kind: end < 0 ? "unfinished" : end === 0 ? "broken" : "value", end }
  }
  let depth = startDepth
  let previous = 0
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code <= SPACE) continue
    if (code === QUOTE) {
      index = endOfString(text, index + 1)
      if (index >= text.length) break
      if (text.charCodeAt(index) !== QUOTE) return { kind: "broken", end: index }
    } else if (code === OPEN_OBJECT) {
      // The next record, met inside one that never closed.
      if (previous === CLOSE_OBJECT) return { kind: "broken", end: index }
      depth++
    } else if (code === OPEN_ARRAY) {
      const isList = depth === 1 && LIST_KEY.test(text.slice(Math.max(0, index - LOOK_BACK), index))
      if (isList) return { kind: "list", end: index + 1 }
      depth++
    } else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
      depth--
    }
    if (depth === 0) return { kind: "value", end: index + 1 }
    previous = code
  }
  return { kind: "unfinished", end: text.length }
}

/** The index of the closing quote, or of the line break that shows there is none. */
const endOfString = (text: string, from: number): number => {
  let index = from
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code === QUOTE || code === LINE_FEED || code === RETURN) break
    if (code === BACKSLASH) index++
  }
  return index
}
