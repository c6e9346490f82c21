import { Predicate, Result } from "effect"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { type Columns, resolveColumns } from "../../repo-records/columns.ts"
import { observeDates, readRecord } from "../../repo-records/record.ts"
import { jsonDialect } from "../../repo-records/values.ts"
import type { JsonRecord } from "../json-splitter.ts"
import type { TextWindow } from "../text-window.ts"
import { type FileItem, type FormatReader, rejectedEntry, unusedColumnsNote } from "./items.ts"
import { JsonRecords } from "./json-records.ts"

/** A file that has no repo among this many records at its start is some other file. */
const MAX_LEADING_NON_REPOS = 1000
const MAX_CACHED = 200

interface JsonRow {
  readonly columns: Columns
  readonly values: readonly unknown[]
}

/** Reads JSON and NDJSON. An object's keys are its columns. */
export const jsonReader = (window: TextWindow): FormatReader => {
  const records = new JsonRecords(window)
  const shapes = new Map<string, Columns>()
  const unused = new Set<string>()
  const dialect = jsonDialect()
  const exportDialect = { ...dialect, isExport: true }
  const pending: { position: string; size: number; row: Result.Result<JsonRow, string> }[] = []
  let hasRepos = false

  const columnsOf = (keys: readonly string[]): Columns => {
    const shape = keys.join("\0")
    const known = shapes.get(shape)
    if (known) return known
    const columns = resolveColumns(keys)
    if (shapes.size >= MAX_CACHED) shapes.clear()
    shapes.set(shape, columns)
    for (const key of columns.canIdentify ? columns.unused : []) {
      // GitHub's replies have some forty links.
      if (unused.size < MAX_CACHED) unused.add(key.endsWith("_url") ? "*_url" : key)
    }
    return columns
  }

  const toRow = ({ json: parsed }: JsonRecord): Result.Result<JsonRow, string> => {
    if (Result.isFailure(parsed)) return Result.fail(parsed.failure)
    const json = parsed.success
    if (!Predicate.isObject(json)) return Result.fail("is not a JSON object")
    const repo = [json.repo, json.repository].find(Predicate.isObject) ?? json
    const columns = columnsOf(Object.keys(repo))
    if (!columns.canIdentify) return Result.fail(describeNonRepo(repo))
    const values = Object.values(repo)
    observeDates(columns, values, dialect)
    hasRepos = true
    return Result.succeed({ columns, values })
  }

  const toEntry = ({ position, size, row }: (typeof pending)[number]): FileItem => {
    if (Result.isFailure(row)) return rejectedEntry(position, `the record ${row.failure}`)
    const { columns, values } = row.success
    const input = readRecord(columns, values, columns.isExport ? exportDialect : dialect)
    return { position, size, columns, input }
  }

  return () => {
    const faults: UnreadableFile[] = []
    for (const record of records.take()) {
      if (record instanceof UnreadableFile) faults.push(record)
      else pending.push({ position: record.position, size: record.size, row: toRow(record) })
    }
    const isOver = window.isFinal || faults.length > 0

    const [first] = pending
    if (!hasRepos && first && Result.isFailure(first.row)) {
      const message = `holds no repos: ${first.position} ${first.row.failure}`
      return isOver || pending.length > MAX_LEADING_NON_REPOS
        ? [new UnreadableFile({ message })]
        : []
    }
    const notes = isOver ? unusedColumnsNote([...unused]) : []
    return [...pending.splice(0).map(toEntry), ...notes, ...faults]
  }
}

const describeNonRepo = (json: Record<string, unknown>): string => {
  const error: unknown = Array.isArray(json.errors) && !json.message ? json.errors[0] : json
  if (Predicate.hasProperty(error, "message") && Predicate.isString(error.message)) {
    return `is an error reply from GitHub: ${JSON.stringify(error.message.slice(0, 300))}`
  }
  const keys = JSON.stringify(Object.keys(json).join(", ").slice(0, 120))
  return `is not a repo with a key such as id, full_name, name or url. Its keys are ${keys}`
}
