import { and, count, countDistinct, eq, inArray, isNull, max, ne, sql } from "drizzle-orm"
import { alias } from "drizzle-orm/pg-core"
import { Array, Layer } from "effect"
import type { RematchedVersion } from "../../../domain/advisories/match-store.ts"
import {
  type AlertScope,
  AlertStore,
  type EventContext,
  type QueueEntry,
  WHOLE_REPO_WORK,
} from "../../../domain/alerts/alert-store.ts"
import type { Alert, AlertId } from "../../../domain/alerts/alert.ts"
import type { AlertOutcome } from "../../../domain/alerts/reconcile-alerts.ts"
import { advisoryIds, matches } from "../advisories/tables.ts"
import { history, versions } from "../dependencies/tables.ts"
import { insertWithIds, replaceRows, upsertRows } from "../query/bulk-writes.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { runWrite } from "../query/run.ts"
import { hasAnyOf, isAnyOf, onlyRow, selectRows, subquery } from "../query/sql.ts"
import { makeUpkeep } from "../query/upkeep.ts"
import { alertChannel } from "./channel.ts"
import { loadFacts } from "./facts.ts"
import { toAlertRow, toFindingRow } from "./rows.ts"
import { alerts, events, findings, queue } from "./tables.ts"

export const drizzleAlertStore: Layer.Layer<AlertStore, never, Database> = Layer.effect(
  AlertStore,
  Database.useSync(({ drizzle }) => {
    const upkeep = makeUpkeep(drizzle, alerts, [events, findings, queue])

    return AlertStore.of({
      load: (scope) => runWrite(drizzle, (db) => loadFacts(db, scope)),

      store: (scope, outcomes, context) =>
        runWrite(drizzle, async (db) => {
          await storeOutcomes(db, scope, outcomes, context)
          upkeep.noteWritten(outcomes.filter(({ isChanged }) => isChanged).length)
        }),

      queueUsersOf: (rematched) => runWrite(drizzle, (db) => queueUsersOf(db, rematched)),

      queueClosedOf: (groupKeys) => runWrite(drizzle, (db) => queueClosedOf(db, groupKeys)),

      queueRepos: (repoIds) =>
        runWrite(drizzle, async (db) => {
          // At the commit, the trigger would queue the repos again after their alerts have followed.
          await db.execute(sql`set constraints follow_gone_repo immediate`)
          await db.execute(sql`set constraints follow_gone_repo deferred`)
          const rows = repoIds.map((repoId) => ({ repoId, nameKey: null, work: WHOLE_REPO_WORK }))
          await db.insert(queue).select(selectRows(queue, rows)).onConflictDoNothing()
        }),

      firstQueued: (limit) => runWrite(drizzle, (db) => loadFirstQueued(db, limit)),

      queuedCount: runWrite(
        drizzle,
        async (db) =>
          onlyRow(await db.select({ count: countDistinct(queue.repoId) }).from(queue)).count,
      ),

      optimize: upkeep.optimize,
    })
  }),
)

const storeOutcomes = async (
  db: Drizzle,
  { repoIds, nameKeys }: AlertScope,
  given: readonly AlertOutcome[],
  context: EventContext,
): Promise<void> => {
  const outcomes = await storeAlerts(db, given)
  const newEvents = outcomes.flatMap(({ alert, event }) =>
    event ? { alertId: alert.id, kind: event, ...context } : [],
  )
  const isOfPackages = (keys: readonly string[]) =>
    inArray(
      findings.versionId,
      subquery.select({ id: versions.id }).from(versions).where(isAnyOf(versions.nameKey, keys)),
    )
  await Promise.all([
    insertWithIds(db, events, newEvents),
    newEvents.length > 0 && alertChannel.announce(db, [true]),
    replaceRows(
      db,
      findings,
      {
        scope: and(isAnyOf(findings.repoId, repoIds), nameKeys && isOfPackages(nameKeys)),
        key: ["repoId", "manifestPosition", "position", "groupKey"],
      },
      outcomes.flatMap((outcome) =>
        outcome.findings.map((each) => toFindingRow(outcome.alert, each)),
      ),
    ),
    db
      .delete(queue)
      .where(and(isAnyOf(queue.repoId, repoIds), nameKeys && isAnyOf(queue.nameKey, nameKeys))),
  ])
}

type StoredOutcome = AlertOutcome & { readonly alert: Alert }

const isStored = (outcome: AlertOutcome): outcome is StoredOutcome => "id" in outcome.alert

/** Resolves to the outcomes, in which each new alert now has its id. */
const storeAlerts = async (
  db: Drizzle,
  outcomes: readonly AlertOutcome[],
): Promise<StoredOutcome[]> => {
  const known = outcomes.filter(isStored)
  const fresh = outcomes.filter((outcome) => !isStored(outcome))
  const [ids] = await Promise.all([
    insertWithIds(
      db,
      alerts,
      fresh.map(({ alert }) => toAlertRow(alert)),
    ),
    upsertRows(
      db,
      alerts,
      known.flatMap(({ alert, isChanged }) => (isChanged ? toAlertRow<Alert>(alert) : [])),
    ),
  ])
  const added = Array.zipWith(fresh, ids, (outcome, id) => ({
    ...outcome,
    alert: { ...outcome.alert, id: BigInt(id) as AlertId },
  }))
  return [...known, ...added]
}

/** The work on a package is taken to be the most matches that one of its versions has or had. */
const queueUsersOf = async (db: Drizzle, rematched: readonly RematchedVersion[]): Promise<void> => {
  const id = sql`rematched."versionId"`
  const matchCount = subquery
    .select({ count: sql`count(*)` })
    .from(matches)
    .where(eq(matches.versionId, id))
  const changed = subquery
    .select({
      id: versions.id,
      nameKey: versions.nameKey,
      work: sql<number>`"removedMatches" + ${matchCount}`.as("work"),
    })
    .from(
      sql`json_to_recordset(${JSON.stringify(rematched)}::text::json) as rematched("versionId" int, "removedMatches" int)`,
    )
    .innerJoin(versions, eq(versions.id, id))
    // The limit keeps the planner from counting a version's matches again for each of its users.
    .limit(rematched.length)
    .as("changed")
  await db
    .insert(queue)
    .select(
      subquery
        .select({
          repoId: history.repoId,
          nameKey: changed.nameKey,
          work: max(changed.work).as("work"),
        })
        .from(changed)
        .innerJoin(history, and(eq(history.versionId, changed.id), isNull(history.until)))
        .groupBy(history.repoId, changed.nameKey),
    )
    .onConflictDoUpdate({
      target: [queue.repoId, queue.nameKey],
      set: { work: sql`excluded.work` },
      setWhere: sql`excluded.work > ${queue.work}`,
    })
}

const queueClosedOf = async (db: Drizzle, groupKeys: readonly string[]): Promise<void> => {
  const ids = await db
    .select({ key: advisoryIds.key })
    .from(advisoryIds)
    .where(isAnyOf(advisoryIds.groupKey, groupKeys))
  const open = alias(alerts, "open")
  const packages = subquery
    .select({ repoId: alerts.repoId, nameKey: alerts.nameKey, work: count().as("work") })
    .from(alerts)
    .innerJoin(open, and(eq(open.repoId, alerts.repoId), eq(open.nameKey, alerts.nameKey)))
    .where(
      and(
        hasAnyOf(
          alerts.recordKeys,
          ids.map(({ key }) => key),
        ),
        eq(alerts.state, "CLOSED"),
        ne(open.state, "CLOSED"),
      ),
    )
    .groupBy(alerts.repoId, alerts.nameKey)
  await db.insert(queue).select(packages).onConflictDoNothing()
}

const loadFirstQueued = async (db: Drizzle, limit: number): Promise<QueueEntry[]> => {
  const rows = await db
    .select({
      repoId: queue.repoId,
      nameKeys: sql<(string | null)[]>`json_agg(${queue.nameKey})`,
      work: sql`sum(${queue.work})`.mapWith(Number),
    })
    .from(queue)
    .groupBy(queue.repoId)
    .orderBy(queue.repoId)
    .limit(limit)
  return rows.map(({ nameKeys, ...row }) => ({
    ...row,
    nameKeys: nameKeys.every((key) => key !== null) ? nameKeys : undefined,
  }))
}
