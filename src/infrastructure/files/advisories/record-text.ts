import { isUtf8 } from "node:buffer"
import { Readable } from "node:stream"
import { Array, Effect, Predicate, Result, Stream } from "effect"
import type { AdvisoryItem } from "../../../domain/advisories/advisory-files.ts"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { parseJson } from "../../../support/foreign-text/json.ts"
import { LIMITS } from "../../../support/foreign-text/limits.ts"
import { readText, type TextChunk } from "../file-text.ts"
import { type JsonRecord, JsonSplitter, type ReplyFormat } from "../json-splitter.ts"
import { TextWindow } from "../text-window.ts"
import { listOf, quote } from "./json-values.ts"
import { parseOsvRecord } from "./osv-record.ts"

export type Items = Stream.Stream<AdvisoryItem, UnreadableFile>

const MAX_RECORD_LENGTH = LIMITS.advisoryRecord.max

/** How much of a file is read to see whether it is JSON. */
const HEAD_LENGTH = 2 ** 14

const ITEMS_AT_ONCE = 100

const isRecord = (json: unknown): boolean => Predicate.hasProperty(json, "id")

/** The replies of osv.dev's API, where `{}` says that nothing was found. */
const OSV_REPLIES: ReplyFormat = {
  listKeys: ["vulns"],
  isRecord,
  recordsIn: (json) =>
    Predicate.isObject(json) &&
    !isRecord(json) &&
    ("vulns" in json || Object.keys(json).length === 0)
      ? listOf(json.vulns)
      : undefined,
}

/** The records in JSON or NDJSON text. All that precede a fault arrive before it. */
export const readRecords = (file: string, text: Stream.Stream<TextChunk, UnreadableFile>): Items =>
  Stream.suspend(() => {
    const window = new TextWindow("advisoryRecord")
    const records = new JsonSplitter(window, OSV_REPLIES)
    let hasStarted = false
    let dueLength = HEAD_LENGTH

    const take = (): Items => {
      if (!hasStarted && window.isFinal && window.text.trim() === "") return note("is empty")
      if (!hasStarted && !looksLikeJson(window.text)) return Stream.fail(notJson(window.text))
      hasStarted = true
      return Stream.fromIterable(itemsInWindow(), { chunkSize: ITEMS_AT_ONCE }).pipe(
        Stream.mapEffect((item) =>
          item instanceof UnreadableFile ? Effect.fail(item) : Effect.succeed(item),
        ),
      )
    }
    // A window can hold millions of tiny values, so they are read only as they are taken.
    function* itemsInWindow(): Generator<AdvisoryItem | UnreadableFile> {
      for (const found of records.take()) {
        if (found instanceof UnreadableFile) yield found
        else yield* itemsOf(file, found)
      }
      // Scanning a long record anew for each chunk would take quadratic time.
      dueLength = Math.min(2 * window.text.length, MAX_RECORD_LENGTH)
    }
    const note = (message: string): Items => Stream.succeed({ kind: "note", place: file, message })

    return text.pipe(
      // As a value, a fault waits its turn behind the records that have arrived.
      Stream.result,
      Stream.flatMap((chunk) => {
        if (Result.isFailure(chunk)) {
          return Stream.concat(window.text ? take() : Stream.empty, Stream.fail(chunk.failure))
        }
        const { text: arrived, warning } = chunk.success
        window.text += arrived
        const items = window.text.length >= dueLength ? take() : Stream.empty
        return warning ? Stream.concat(note(warning), items) : items
      }),
      Stream.concat(
        Stream.suspend(() => {
          window.isFinal = true
          // Old DOS tools end a file with Ctrl-Z.
          if (window.text.endsWith("\x1a")) window.text = window.text.slice(0, -1)
          return take()
        }),
      ),
    )
  })

/** Like `readRecords`, and much faster for the usual file of one record in UTF-8. */
export const readBytes = (file: string, bytes: Buffer, decode: typeof readText = readText): Items =>
  Stream.suspend(() => {
    const size = bytes.length
    const json = size <= MAX_RECORD_LENGTH && isUtf8(bytes) && parseJson(bytes.toString())
    return json && Result.isSuccess(json) && isRecord(json.success)
      ? Stream.fromArray(itemsOf(file, { position: "line 1", json, size }))
      : readRecords(file, decode(Readable.from(bytes)))
  })

/** Makes a file's fault one more item, so that the next file is still read. */
export const reportingFaults = (file: string, items: Items): Stream.Stream<AdvisoryItem> =>
  Stream.catch(items, ({ message }) =>
    Stream.succeed<AdvisoryItem>({ kind: "unreadable", place: file, message }),
  )

const itemsOf = (file: string, { position, json, size }: JsonRecord): AdvisoryItem[] => {
  const place = `${file}, ${position}`
  if (Result.isFailure(json))
    return [{ kind: "rejected", place, message: `the record ${json.failure}` }]
  const parsed = parseOsvRecord(json.success)
  if (Result.isFailure(parsed))
    return [{ kind: "rejected", place, message: parsed.failure.message }]
  const { record, uncovered, warnings } = parsed.success
  const notes = Array.dedupe(warnings.slice(0, 10)).map((message): AdvisoryItem => ({
    kind: "note",
    place,
    message,
  }))
  return [{ kind: "record", record, uncovered, size }, ...notes]
}

/** NDJSON may follow a stray line, such as a log message. A tar archive has NULs between its files. */
const looksLikeJson = (head: string): boolean =>
  /^\s*([{[]|$)/.test(head) || (/^(\{\s*"|\[\s*\{)/m.test(head) && !head.includes("\0"))

const notJson = (head: string): UnreadableFile =>
  new UnreadableFile({
    message: `is not JSON, NDJSON or a zip archive. It starts with ${quote(/[^\r\n\0]{0,80}/.exec(head.trimStart())?.[0])}`,
  })
