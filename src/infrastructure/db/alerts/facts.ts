import { and, eq, exists, inArray, or, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import { alias } from "drizzle-orm/pg-core"
import type { AlertScope } from "../../../domain/alerts/alert-store.ts"
import type { Alert } from "../../../domain/alerts/alert.ts"
import { type AlertFacts, identifyingKeys } from "../../../domain/alerts/reconcile-alerts.ts"
import { distinct, groupBy } from "../../../domain/shared/collections.ts"
import { advisoryIds, matches } from "../advisories/tables.ts"
import { repos } from "../catalog/tables.ts"
import { loadUses } from "../dependencies/entries.ts"
import { versions } from "../dependencies/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf, subquery } from "../query/sql.ts"
import { alertColumns } from "./rows.ts"
import { alerts } from "./tables.ts"

export const loadFacts = async (
  db: Drizzle,
  { repoIds, nameKeys }: AlertScope,
): Promise<AlertFacts> => {
  const [found, stored] = await Promise.all([
    db.select({ id: repos.id, goneAt: repos.goneAt }).from(repos).where(isAnyOf(repos.id, repoIds)),
    db
      .select(alertColumns)
      .from(alerts)
      .where(and(isAnyOf(alerts.repoId, repoIds), nameKeys && isAnyOf(alerts.nameKey, nameKeys))),
  ])
  const [uses, ids] = await Promise.all([
    loadUses(db, repoIds, (entry) =>
      nameKeys ? isAnyOf(versions.nameKey, nameKeys) : isMatchedOrAlerted(entry.versionId, stored),
    ),
    db
      .select()
      .from(advisoryIds)
      .where(isAnyOf(advisoryIds.key, distinct(stored.flatMap(identifyingKeys)))),
  ])
  const matched = await db
    .select()
    .from(matches)
    .where(isAnyOf(matches.versionId, distinct(uses.map(({ versionId }) => versionId))))
    .orderBy(matches.groupKey)

  const alertsByRepo = groupBy(stored, ({ repoId }) => repoId)
  const usesByRepo = groupBy(uses, ({ repoId }) => repoId)
  return {
    repos: found.map(({ id, goneAt }) => ({
      repoId: id,
      isGone: goneAt !== null,
      alerts: alertsByRepo.get(id) ?? [],
      uses: usesByRepo.get(id) ?? [],
    })),
    matches: groupBy(matched, ({ versionId }) => versionId),
    groupKeys: new Map(ids.map(({ key, groupKey }) => [key, groupKey])),
  }
}

/** Whether a version has a match, or is of a package with an alert that may close. */
const isMatchedOrAlerted = (versionId: SQLWrapper, stored: readonly Alert[]): SQL | undefined => {
  const nameKeys = stored.flatMap(({ state, nameKey }) => (state === "CLOSED" ? [] : nameKey))
  const named = alias(versions, "named")
  return or(
    inArray(
      versionId,
      subquery
        .select({ id: named.id })
        .from(named)
        .where(isAnyOf(named.nameKey, distinct(nameKeys))),
    ),
    exists(
      // The offset keeps the planner from hashing every match for one repo's sake.
      sql`(${subquery
        .select({ one: sql`1` })
        .from(matches)
        .where(eq(matches.versionId, versionId))} offset 0)`,
    ),
  )
}
