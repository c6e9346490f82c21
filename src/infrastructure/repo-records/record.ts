import { Result, type Types } from "effect"
import type { RepoRecordInput } from "../../domain/catalog/repo-record.ts"
import { invalid, type Optional, type Parsed } from "../../domain/shared/parsed.ts"
import { foldCase } from "../../domain/shared/text.ts"
import { UNDECODABLE } from "../../support/undecodable.ts"
import type { Columns, Meaning, RowValues } from "./columns.ts"
import { readDate } from "./dates.ts"
import { type Dialect, isEmptyValue } from "./values.ts"

/** Reads one row of values. A field with no column stays undefined, and an empty one is null. */
export const readRecord = (
  columns: Columns,
  values: readonly unknown[],
  dialect: Dialect,
): Parsed<RepoRecordInput> => {
  const fields: Partial<Record<Meaning, unknown>> = {}
  for (const { meaning, index, read } of columns.sources) {
    const raw = values[index]
    if (isEmptyValue(raw, dialect, NAME_PARTS.has(meaning))) {
      fields[meaning] = null
      continue
    }
    if (typeof raw === "string" && raw.includes(UNDECODABLE)) {
      return invalid(meaning, "is in an encoding that is not recognised. Save the file as UTF-8")
    }
    const value = read(raw, dialect)
    if (Result.isFailure(value)) {
      return invalid(meaning, `${value.failure}, but was ${describeValue(raw)}`)
    }
    fields[meaning] = value.success
  }
  const row = fields as RowValues
  return Result.succeed(dialect.isExport ? { ...row, isExported: true } : combineColumns(row))
}

/** Records what a row's dates show of the file's order of day and month. */
export const observeDates = (
  columns: Columns,
  values: readonly unknown[],
  dialect: Dialect,
): void => {
  for (const { index, read } of columns.sources) {
    if (read === readDate) dialect.dayOrder.observe(values[index])
  }
}

const describeValue = (raw: unknown): string => {
  if (typeof raw === "object") return Array.isArray(raw) ? "an array" : "an object"
  return JSON.stringify(typeof raw === "string" ? raw.slice(0, 80) : raw)
}

/** A repo or its owner may well be called `null` or `none`. */
const NAME_PARTS = new Set<Meaning>(["owner", "name"])

/** Resolves the columns that overlap, such as `visibility` and `private`, into one record. */
const combineColumns = ({ url, visibility, ...fields }: RowValues): RepoRecordInput => {
  const record: Types.Mutable<RepoRecordInput> = fields
  // A repo is private if either column says so.
  if (typeof visibility === "boolean") record.isPrivate = record.isPrivate || visibility
  if (record.name?.includes("/")) {
    record.fullName ??= record.name
    record.name = undefined
  }
  if (record.fullName?.includes(":")) {
    record.fullName = fullNameInUrl(record.fullName, record.name) ?? record.fullName
  }
  const hasBothNames = record.owner && record.name && !/^\d+$/.test(record.owner)
  if (url && !record.fullName && !hasBothNames) record.fullName = fullNameInUrl(url, record.name)
  // A column called owner may hold the owner's id, or the team that looks after the repo.
  const [, ownerPart] = /^([^/]+)\/./.exec(record.fullName ?? "") ?? []
  if (ownerPart && record.owner && foldCase(ownerPart) !== foldCase(record.owner)) {
    record.owner = ownerPart
  }
  return record
}

const REPO_URL =
  /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?([^/:]+)(?::\d+(?=\/))?[/:](?:(?:api\/v3\/)?repos\/(?=[^/]+\/[^/]))?([\w.-]+)\/([\w.-]+?)(?:\.git)?(?:[/?#]|$)/i

/** An Enterprise Server can have any host name, so a URL that has the repo's `name` counts too. */
const fullNameInUrl = (url: string, name: Optional<string>): string | undefined => {
  const [, host = "", owner, repo] = REPO_URL.exec(url) ?? []
  if (owner === undefined || repo === undefined) return undefined
  const isRepo = name
    ? name.toLowerCase() === repo.toLowerCase()
    : /github(?!\.io)/i.test(host) && !/^(orgs|users|search)$/.test(owner)
  return isRepo ? `${owner}/${repo}` : undefined
}
