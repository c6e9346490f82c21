import { Array, Order } from "effect"
import { foldCase } from "../shared/text.ts"
import type { AdvisoryRecord, RecordHead, RecordOutcome, RecordStamp } from "./advisory-record.ts"

/** The records of one flaw. */
export interface RecordGroup {
  /** Its `preferredId`, case-folded. It changes when a CVE is assigned, so nothing lasting rests on it. */
  readonly key: string
  /** Sorted by id, so that nothing depends on which came first. None is withdrawn. */
  readonly records: readonly RecordHead[]
}

export interface NewerRecords {
  /** Each id once. */
  readonly records: readonly AdvisoryRecord[]
  /** One for each record that was given. */
  readonly outcomes: readonly RecordOutcome[]
}

/**
 * A record replaces one with an earlier `modified`, or an incomplete one of the same date. `stored` is
 * by case-folded id.
 */
export const newerRecords = (
  given: readonly AdvisoryRecord[],
  stored: ReadonlyMap<string, Omit<RecordStamp, "ecosystems">>,
): NewerRecords => {
  const newer = new Map<string, AdvisoryRecord>()
  const outcomes = given.map((record): RecordOutcome => {
    const key = foldCase(record.id)
    const before = (newer.get(key) ?? stored.get(key))?.modified
    const completes = before === record.modified && !newer.has(key) && stored.get(key)?.isIncomplete
    if (before !== undefined && before >= record.modified && !completes) return "unchanged"
    newer.set(key, record)
    return before === undefined ? "created" : "updated"
  })
  return { records: [...newer.values()], outcomes }
}

/**
 * Makes one group of the records that share an id or an alias, however indirectly. A withdrawn
 * record is no part of any, and joins none.
 */
export const groupRecords = (records: readonly RecordHead[]): RecordGroup[] => {
  const live = records.filter(({ isWithdrawn }) => !isWithdrawn)
  const byKey = new Map<string, RecordHead[]>()
  for (const record of live) {
    for (const key of keysOf(record)) {
      const sharing = byKey.get(key) ?? []
      sharing.push(record)
      byKey.set(key, sharing)
    }
  }

  const groups: RecordGroup[] = []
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
    groups.push(groupOf([...group]))
  }
  return groups
}

/** The record's id and aliases, case-folded. */
export const keysOf = ({ id, aliases }: Pick<RecordHead, "id" | "aliases">): string[] =>
  [id, ...aliases].map(foldCase)

/** For records that are known to belong together. */
export const groupOf = (members: readonly RecordHead[]): RecordGroup => {
  const records = Array.sortWith(members, ({ id }) => id, Order.String)
  const ids = [...records.map(({ id }) => id), ...records.flatMap(({ aliases }) => aliases)]
  return { key: foldCase(preferredId(ids)), records }
}

/** The lowest CVE id, or else the first id. */
export const preferredId = (ids: readonly string[]): string =>
  ids.filter((id) => /^CVE-/i.test(id)).sort()[0] ?? ids[0] ?? ""
