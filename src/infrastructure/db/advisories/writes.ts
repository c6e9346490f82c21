import { eq, inArray, sql } from "drizzle-orm"
import { groupRecords, keysOf, newerRecords } from "../../../domain/advisories/advisory-grouping.ts"
import type {
  AdvisoryRecord,
  RecordHead,
  RecordOutcome,
  RecordStamp,
} from "../../../domain/advisories/advisory-record.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { asOnlyWriter } from "../query/locks.ts"
import { isAnyOf, selectRows } from "../query/sql.ts"
import { addFindingsOfRecords } from "./finding-writes.ts"
import { recordColumns, toAdvisoryRow, toIdRows, toPackageRows, toRecordRow } from "./rows.ts"
import { advisories, advisoryIds, affectedPackages, records } from "./tables.ts"

// No statement here is prepared: the tables grow from nothing within one import, and a plan that
// was kept from its start would scan them.

export const loadStamps = async (
  drizzle: Drizzle,
  ids: readonly string[],
): Promise<ReadonlyMap<string, RecordStamp>> => {
  const ecosystems = drizzle
    .select({ ecosystem: affectedPackages.ecosystem })
    .from(affectedPackages)
    .where(eq(affectedPackages.recordKey, records.key))
  const rows = await drizzle
    .select({
      key: records.key,
      modified: records.modified,
      ecosystems: sql<string[]>`to_json(array${ecosystems})`,
    })
    .from(records)
    .where(isAnyOf(records.key, ids.map(foldCase)))
  return new Map(rows.map(({ key, ...stamp }) => [key, stamp]))
}

/** Writes the newer records, and makes anew every advisory that they were or are a part of. */
export const storeRecords = (
  drizzle: Drizzle,
  given: readonly AdvisoryRecord[],
): Promise<readonly RecordOutcome[]> =>
  asOnlyWriter(drizzle, "alerts", async (transaction) => {
    const stored = await loadStamps(
      transaction,
      given.map(({ id }) => id),
    )
    const { records: newer, outcomes } = newerRecords(given, stored)
    if (newer.length === 0) return outcomes

    const replacedKeys = newer.map(({ id }) => foldCase(id)).filter((key) => stored.has(key))
    await transaction.delete(records).where(isAnyOf(records.key, replacedKeys))
    const related = await dissolveAdvisories(transaction, newer.flatMap(keysOf))
    await transaction.insert(records).select(selectRows(records, newer.map(toRecordRow)))
    await transaction
      .insert(affectedPackages)
      .select(selectRows(affectedPackages, newer.flatMap(toPackageRows)))

    const regrouped = [...related, ...newer]
    const grouped = groupRecords(regrouped)
    await transaction.insert(advisories).select(selectRows(advisories, grouped.map(toAdvisoryRow)))
    await transaction.insert(advisoryIds).select(selectRows(advisoryIds, grouped.flatMap(toIdRows)))
    await addFindingsOfRecords(
      transaction,
      regrouped.map(({ id }) => foldCase(id)),
    )
    return outcomes
  })

/** Removes the advisories that have any of the ids, with their findings. Resolves to their records. */
const dissolveAdvisories = async (
  transaction: Drizzle,
  idKeys: readonly string[],
): Promise<RecordHead[]> => {
  const touched = transaction
    .select({ key: advisoryIds.advisoryKey })
    .from(advisoryIds)
    .where(isAnyOf(advisoryIds.key, idKeys))
  const removed = await transaction
    .delete(advisories)
    .where(inArray(advisories.key, touched))
    .returning({ ids: advisories.ids })
  if (removed.length === 0) return []
  const keys = removed.flatMap(({ ids }) => ids.map(foldCase))
  return transaction.select(recordColumns).from(records).where(isAnyOf(records.key, keys))
}
