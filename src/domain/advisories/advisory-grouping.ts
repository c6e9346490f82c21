import { Array, Order } from "effect"
import { rankOf } from "../packages/severity.ts"
import { foldCase } from "../shared/text.ts"
import type { AdvisoryRecord, RecordHead, RecordOutcome } from "./advisory-record.ts"
import type { Advisory } from "./advisory.ts"

export interface NewerRecords {
  /** Each id once. */
  readonly records: readonly AdvisoryRecord[]
  /** One for each record that was given. */
  readonly outcomes: readonly RecordOutcome[]
}

/** A record replaces only one with an earlier `modified`. `stored` is by case-folded id. */
export const newerRecords = (
  given: readonly AdvisoryRecord[],
  stored: ReadonlyMap<string, Pick<RecordHead, "modified">>,
): NewerRecords => {
  const newer = new Map<string, AdvisoryRecord>()
  const outcomes = given.map((record): RecordOutcome => {
    const key = foldCase(record.id)
    const before = (newer.get(key) ?? stored.get(key))?.modified
    if (before !== undefined && before >= record.modified) return "unchanged"
    newer.set(key, record)
    return before === undefined ? "created" : "updated"
  })
  return { records: [...newer.values()], outcomes }
}

/**
 * Makes one advisory of the records that share an id or an alias, however indirectly. A withdrawn
 * record is no part of any, and joins none.
 */
export const groupRecords = (records: readonly RecordHead[]): Advisory[] => {
  const live = records.filter(({ isWithdrawn }) => !isWithdrawn)
  const byKey = new Map<string, RecordHead[]>()
  for (const record of live) {
    for (const key of keysOf(record)) {
      const sharing = byKey.get(key) ?? []
      sharing.push(record)
      byKey.set(key, sharing)
    }
  }

  const advisories: Advisory[] = []
  const grouped = new Set<RecordHead>()
  for (const first of live) {
    if (grouped.has(first)) continue
    // A set visits what is added to it meanwhile.
    const group = new Set([first])
    for (const record of group) {
      grouped.add(record)
      for (const key of keysOf(record)) {
        for (const other of byKey.get(key) ?? []) group.add(other)
        byKey.delete(key)
      }
    }
    advisories.push(toAdvisory(Array.sortWith(group, ({ id }) => id, Order.String)))
  }
  return advisories
}

/** The record's id and aliases, case-folded. */
export const keysOf = ({ id, aliases }: RecordHead): string[] => [id, ...aliases].map(foldCase)

/** `records` are sorted by id, so that the result does not depend on which came first. */
const toAdvisory = (records: readonly RecordHead[]): Advisory => {
  const spellings = [
    ...records.map(({ id }) => id),
    ...records.flatMap(({ aliases }) => aliases).sort(),
  ]
  const [firstId = ""] = spellings
  const id = spellings.filter((each) => /^CVE-/i.test(each)).sort()[0] ?? firstId
  // Reversed, so that the first spelling of an id is the one that stays.
  const ids = new Map(spellings.toReversed().map((each) => [foldCase(each), each]))
  ids.delete(foldCase(id))

  const scored = records.filter(({ score }) => score !== null)
  const [worst] = Array.sortBy<RecordHead[]>(
    Order.mapInput(Order.Number, ({ score }) => -(score ?? 0)),
    Order.mapInput(Order.Number, ({ severity }) => -rankOf(severity)),
  )(scored.length > 0 ? scored : [...records])
  return {
    id,
    ids: [id, ...[...ids.values()].sort()],
    summary: records.find(({ summary }) => summary !== null)?.summary ?? null,
    severity: records.some(({ isMalware }) => isMalware)
      ? "CRITICAL"
      : (worst?.severity ?? "UNRATED"),
    score: worst?.score ?? null,
    publishedAt: records.flatMap(({ publishedAt }) => publishedAt ?? []).sort()[0] ?? null,
    url:
      records.find(({ url }) => url !== null)?.url ??
      `https://osv.dev/vulnerability/${encodeURIComponent(firstId)}`,
  }
}
