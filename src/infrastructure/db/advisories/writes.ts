import { inArray } from "drizzle-orm"
import { groupRecords, keysOf, newerRecords } from "../../../domain/advisories/advisory-grouping.ts"
import {
  type AdvisoryRecord,
  headOf,
  type RecordHead,
  type RecordStamp,
} from "../../../domain/advisories/advisory-record.ts"
import type { RecordChange } from "../../../domain/advisories/advisory-repository.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { insertRows } from "../query/bulk-writes.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf, subquery } from "../query/sql.ts"
import { recordColumns, toIdRows, toPackageRows, toRecordRow } from "./rows.ts"
import { advisoryIds, affectedPackages, records } from "./tables.ts"

export const loadStamps = async (
  db: Drizzle,
  ids: readonly string[],
): Promise<ReadonlyMap<string, RecordStamp>> => {
  const { key, modified, ecosystems, isIncomplete } = records
  const rows = await db
    .select({ key, stamp: { modified, ecosystems, isIncomplete } })
    .from(records)
    .where(isAnyOf(key, ids.map(foldCase)))
  return new Map(rows.map((row) => [row.key, row.stamp]))
}

/** Writes the newer records, and makes anew every group that they were or are a part of. */
export const storeRecords = async (
  db: Drizzle,
  given: readonly AdvisoryRecord[],
): Promise<RecordChange> => {
  const stored = await loadStamps(
    db,
    given.map(({ id }) => id),
  )
  const { records: newer, outcomes } = newerRecords(given, stored)
  if (newer.length === 0) return { outcomes, groupKeys: [] }

  const replacedKeys = newer.map(({ id }) => foldCase(id)).filter((key) => stored.has(key))
  if (replacedKeys.length > 0) await db.delete(records).where(isAnyOf(records.key, replacedKeys))
  const dissolved = await dissolveGroups(db, newer.flatMap(keysOf))
  const groups = groupRecords([...dissolved.records, ...newer.map(headOf)])
  await insertRows(db, records, newer.map(toRecordRow))
  await insertRows(db, affectedPackages, newer.flatMap(toPackageRows))
  await insertRows(db, advisoryIds, groups.flatMap(toIdRows))
  return { outcomes, groupKeys: [...new Set([...dissolved.keys, ...groups.map(({ key }) => key)])] }
}

/** Removes the groups that have any of the ids. Resolves to their keys and their records. */
const dissolveGroups = async (
  db: Drizzle,
  idKeys: readonly string[],
): Promise<{ keys: string[]; records: RecordHead[] }> => {
  const touched = subquery
    .select({ key: advisoryIds.groupKey })
    .from(advisoryIds)
    .where(isAnyOf(advisoryIds.key, idKeys))
  const removed = await db
    .delete(advisoryIds)
    .where(inArray(advisoryIds.groupKey, touched))
    .returning()
  if (removed.length === 0) return { keys: [], records: [] }
  return {
    keys: removed.map(({ groupKey }) => groupKey),
    records: await db
      .select(recordColumns)
      .from(records)
      .where(
        isAnyOf(
          records.key,
          removed.map(({ key }) => key),
        ),
      ),
  }
}
