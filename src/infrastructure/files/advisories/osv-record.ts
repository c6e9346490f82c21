import { stripVTControlCharacters } from "node:util"
import { Number, Predicate, Result } from "effect"
import type { AdvisoryRecord, AffectedPackage } from "../../../domain/advisories/advisory-record.ts"
import { MAX_ADVISORY_ID_LENGTH } from "../../../domain/packages/finding-filter.ts"
import { type Instant, parseInstant } from "../../../domain/shared/instant.ts"
import { invalid, type Parsed } from "../../../domain/shared/parsed.ts"
import { parseName } from "../../../domain/shared/text.ts"
import { LIMITS } from "../../../support/foreign-text/limits.ts"
import { listOf, objectOf, quote, textOf } from "./json-values.ts"
import { packagesIn } from "./osv-packages.ts"
import { severityIn } from "./osv-severity.ts"

export interface OsvRecord {
  readonly record: AdvisoryRecord
  /** The ecosystem of each package that is not covered. */
  readonly uncovered: readonly string[]
  /** What was left out that could change a finding. */
  readonly warnings: readonly string[]
}

/** Fails for want of a good `id` or `modified`, and past a limit. Any other bad value costs at most itself. */
export const parseOsvRecord = (json: unknown): Parsed<OsvRecord> => {
  if (!Predicate.isObject(json)) return invalid("the record", "is not a JSON object")
  if (!("id" in json)) {
    return invalid("the record", `has no id. Its keys are ${quote(Object.keys(json).join(", "))}`)
  }
  const required = Result.all({ id: idOf(json.id), modified: instantOf("modified", json.modified) })
  return Result.flatMap(required, ({ id, modified }) => {
    const { affected, uncovered, warnings } = packagesIn(json.affected)
    if (boundCount(affected) > LIMITS.advisoryBounds.max) {
      return invalid("the record", LIMITS.advisoryBounds.message)
    }
    if (listOf(json.aliases).length > LIMITS.advisoryAliases.max) {
      return invalid("the record", LIMITS.advisoryAliases.message)
    }
    const aliases = [
      ...new Set(
        listOf(json.aliases).flatMap((each) => textOf(each, MAX_ADVISORY_ID_LENGTH) ?? []),
      ),
    ]
    const { withdrawn } = json
    if (withdrawn && Result.isFailure(instantOf("withdrawn", withdrawn))) {
      warnings.push(
        `the record stays in force: withdrawn must be a date, but was ${quote(withdrawn)}`,
      )
    }
    const record: AdvisoryRecord = {
      id,
      modified,
      isWithdrawn: optionalInstant(withdrawn) !== null,
      aliases: aliases.filter((alias) => alias !== id),
      summary: summaryOf(json.summary),
      publishedAt: optionalInstant(json.published),
      url: bestUrl(json.references),
      ...severityIn(json, [id, ...aliases]),
      affected,
    }
    return Result.succeed({ record, uncovered, warnings })
  })
}

const boundCount = (packages: readonly AffectedPackage[]): number =>
  Number.sumAll(packages.flatMap(({ ranges }) => ranges.map(({ events }) => 1 + events.length)))

export const idOf = (json: unknown): Parsed<string> =>
  typeof json === "string"
    ? parseName("id", json.trim(), MAX_ADVISORY_ID_LENGTH)
    : invalid("id", `must be text, but was ${quote(json)}`)

/** OSV's times are in UTC, so one without a zone, or a date alone, has only one meaning. */
const instantOf = (field: string, json: unknown): Parsed<Instant> => {
  if (Predicate.isNullish(json)) return invalid(field, "is missing")
  const text = typeof json === "string" ? json.trim() : quote(json)
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return parseInstant(field, `${text}T00:00:00Z`)
  if (/^[\d-]{10}[T ][\d:.]{8,}$/.test(text)) return parseInstant(field, `${text}Z`)
  // ISO 8601 also allows an offset without a colon.
  return parseInstant(field, text.replace(/(?<=:[\d.]+[+-]\d\d)(?=\d\d$)/, ":"))
}

/** What programs in Go write for a time that is not set. */
const ZERO_TIME = "0001-01-01T00:00:00.000000Z"

const optionalInstant = (json: unknown): Instant | null => {
  const instant = json ? Result.getOrNull(instantOf("", json)) : null
  return instant === ZERO_TIME ? null : instant
}

const MAX_SUMMARY_LENGTH = 500

const summaryOf = (json: unknown): string | null => {
  const line =
    typeof json === "string"
      ? stripVTControlCharacters(json)
          .replace(/[\s\p{Cc}]+/gu, " ")
          .trim()
      : ""
  const cut =
    line.length > MAX_SUMMARY_LENGTH
      ? `${line.slice(0, MAX_SUMMARY_LENGTH - 1).replace(/\p{Surrogate}$/u, "")}…`
      : line
  return cut.toWellFormed() || null
}

const MAX_URL_LENGTH = 2000

/** The best first. Any other type follows these. */
const REFERENCE_TYPES: readonly unknown[] = ["ADVISORY", "REPORT", "ARTICLE", "WEB"]

const bestUrl = (json: unknown): string | null => {
  const references = listOf(json).map(objectOf)
  const ranked = REFERENCE_TYPES.flatMap((wanted) =>
    references.filter(({ type }) => type === wanted),
  )
  for (const reference of [...ranked, ...references]) {
    const url = textOf(reference.url, MAX_URL_LENGTH)
    if (url !== undefined && /^https?:\/\/[^\s\p{Cc}]+$/iu.test(url) && URL.canParse(url))
      return url
  }
  return null
}
