import { and, eq, not } from "drizzle-orm"
import { alias } from "drizzle-orm/pg-core"
import { groupOf, type RecordGroup } from "../../../domain/advisories/advisory-grouping.ts"
import { recordsFoundBy } from "../../../domain/advisories/advisory.ts"
import { distinct, groupBy } from "../../../domain/shared/collections.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf } from "../query/sql.ts"
import { recordColumns } from "./rows.ts"
import { advisoryIds, records } from "./tables.ts"

const memberIds = alias(advisoryIds, "member_ids")

/** The group of each of these case-folded ids and aliases that is in one. */
export const loadGroups = async (
  db: Drizzle,
  idKeys: readonly string[],
): Promise<ReadonlyMap<string, RecordGroup>> => {
  if (idKeys.length === 0) return new Map()
  const rows = await db
    .select({ idKey: advisoryIds.key, record: recordColumns })
    .from(advisoryIds)
    .innerJoin(memberIds, eq(memberIds.groupKey, advisoryIds.groupKey))
    .innerJoin(records, and(eq(records.key, memberIds.key), not(records.isWithdrawn)))
    .where(isAnyOf(advisoryIds.key, distinct(idKeys)))
  return new Map(
    [...groupBy(rows, ({ idKey }) => idKey)].map(([idKey, ofId]) => [
      idKey,
      groupOf(ofId.map(({ record }) => record)),
    ]),
  )
}

/** What a filter by an advisory's id asks for. Undefined if no record in force has the id. */
export const loadRecordsFoundBy = async (
  db: Drizzle,
  idKey: string,
): Promise<{ groupKey: string; recordKeys: string[] } | undefined> => {
  const group = (await loadGroups(db, [idKey])).get(idKey)
  return group && { groupKey: group.key, recordKeys: recordsFoundBy(group, idKey) }
}
