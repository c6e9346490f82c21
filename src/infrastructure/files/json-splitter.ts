import { Predicate, Result } from "effect"
import { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import { parseJson } from "../../support/foreign-text/json.ts"
import { type Limit, LIMITS } from "../../support/foreign-text/limits.ts"
import { type Scan, scan } from "./json-scan.ts"
import type { TextWindow } from "./text-window.ts"

export interface JsonRecord {
  readonly position: string
  /** The value, or why there is none. */
  readonly json: Result.Result<unknown, string>
  /** The length of its text, or its share of its reply's. */
  readonly size: number
}

/** Tells an API's reply, which holds records, from a record. */
export interface ReplyFormat {
  /** The keys under which a reply holds its records. */
  readonly listKeys: readonly string[]
  /** Undefined if the value is no reply. */
  readonly recordsIn: (json: unknown) => readonly unknown[] | undefined
  /** Whether an object is a record, judged by its keys up to the first of `listKeys`. */
  readonly isRecord: (start: unknown) => boolean
}

/**
 * Finds the records in any sequence of JSON values: objects, arrays of them at any depth, and
 * replies that hold them in an array such as `items`. It only finds where each record ends, and
 * leaves the parsing to `JSON.parse`, which is several times faster than a streaming parser.
 */
export class JsonSplitter {
  readonly #window: TextWindow
  readonly #replies: ReplyFormat
  /** What the start of the window lies in, innermost last. */
  readonly #open: ("array" | "reply")[] = []
  #count = 0
  #valuesSinceRecord = 0
  /** How much was scanned for the end of broken records, beyond the lines that were then skipped. */
  #rescanned = 0
  #hasLines = false
  #isInBrokenLine = false

  constructor(window: TextWindow, replies: ReplyFormat) {
    this.#window = window
    this.#replies = replies
  }

  /** Takes the complete records out of the window. Nothing can be read after a fault. */
  *take(): Generator<JsonRecord | UnreadableFile> {
    const window = this.#window
    while (this.#skipBrokenLine() && window.skipTo(/[^\s,]/)) {
      this.#valuesSinceRecord++
      const limit = this.#exceededLimit()
      if (limit) {
        yield new UnreadableFile({ message: limit.message })
        return
      }
      const inside = this.#open.at(-1)
      if (inside !== "reply" && this.#takeBracket()) continue

      const isInReply = inside === "reply"
      const { listKeys } = this.#replies
      const found = scan(window.text, isInReply ? { startDepth: 1, listKeys } : {})
      if (found.kind === "unfinished" && window.mayGrow) return
      const isTaken = isInReply ? this.#takeRestOfReply(found) : yield* this.#takeValue(found)
      if (!isTaken) {
        yield this.#fault(found.kind)
        return
      }
    }
    if (window.isFinal && this.#open.length > 0) yield this.#fault("unfinished")
  }

  #exceededLimit(): Limit | undefined {
    const { valuesWithoutRecord, rescannedJson } = LIMITS
    if (this.#valuesSinceRecord > valuesWithoutRecord.max) return valuesWithoutRecord
    return this.#rescanned > rescannedJson.max ? rescannedJson : undefined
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

  /** Returns false if there is no telling where the next record starts. */
  *#takeValue({ kind, end }: Scan): Generator<JsonRecord, boolean> {
    const window = this.#window
    const isTooLong = kind === "unfinished" && !window.isFinal
    const json =
      kind === "value"
        ? parseJson(window.text.slice(0, end))
        : Result.fail(isTooLong ? window.limit.message : NOT_JSON)
    if (Result.isFailure(json) && this.#enterReply()) return true

    const value = Result.getOrUndefined(json)
    if (Predicate.isObject(value) && Object.keys(value).length > 0) this.#valuesSinceRecord = 0
    const records = this.#replies.recordsIn(value)
    if (records) {
      window.take(end)
      for (const record of records) yield this.#next(Result.succeed(record), end / records.length)
    } else if (this.#open.length === 0) {
      yield this.#takeLine(json, end)
    } else if (kind === "value") {
      window.take(end)
      yield this.#next(json, end)
    } else return false
    return true
  }

  #next(json: JsonRecord["json"], size: number): JsonRecord {
    return { position: `record ${++this.#count}`, json, size }
  }

  #takeLine(json: JsonRecord["json"], end: number): JsonRecord {
    const position = `line ${this.#window.line}`
    this.#count++
    this.#hasLines = true
    this.#isInBrokenLine = Result.isFailure(json)
    if (Result.isSuccess(json)) this.#window.take(end)
    else this.#rescanned += end
    return { position, json, size: end }
  }

  /** A reply that is too long or too broken to be parsed whole is read one record at a time. */
  #enterReply(): boolean {
    const { kind, end } = scan(this.#window.text, { listKeys: this.#replies.listKeys })
    if (kind !== "list") return false
    const start = parseJson(`${this.#window.text.slice(0, end)}]}`)
    if (this.#replies.isRecord(Result.getOrUndefined(start))) return false
    this.#open.push("reply", "array")
    this.#window.take(end)
    return true
  }

  #takeRestOfReply({ kind, end }: Scan): boolean {
    if (kind === "list") this.#open.push("array")
    else if (kind === "value") this.#open.pop()
    else return false
    this.#window.take(end)
    return true
  }

  /** Skips to the next line that is not the indented rest of a broken record. */
  #skipBrokenLine(): boolean {
    if (!this.#isInBrokenLine) return true
    const { text } = this.#window
    const next = text.search(/[\r\n]([^\s}]|[ \t]*\{")/)
    this.#isInBrokenLine = next < 0
    const skipped = this.#window.take(next < 0 ? Math.max(0, text.length - LOOK_BACK) : next)
    this.#rescanned = Math.max(0, this.#rescanned - skipped.length)
    return next >= 0
  }

  #fault(kind: Scan["kind"]): UnreadableFile {
    const where = `after record ${this.#count}, on line ${this.#window.line}`
    if (kind === "unfinished" && this.#window.isFinal) {
      return new UnreadableFile({ message: `the JSON is cut off ${where}` })
    }
    const problem =
      kind === "unfinished"
        ? `the record ${where}, ${this.#window.limit.message}`
        : `the JSON is broken ${where}`
    return new UnreadableFile({ message: `${problem}, so the rest of the file was not read` })
  }
}

const NOT_JSON = "is not valid JSON"
const MAX_NESTING = 16
const LOOK_BACK = 64
