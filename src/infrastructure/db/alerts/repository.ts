import {
  and,
  asc,
  count,
  desc,
  eq,
  getTableColumns,
  gt,
  lte,
  max,
  type SQL,
  sql,
  type SQLWrapper,
} from "drizzle-orm"
import type { PgColumn } from "drizzle-orm/pg-core"
import { Effect, Layer } from "effect"
import {
  type AlertFacet,
  type AlertQuery,
  AlertRepository,
} from "../../../domain/alerts/alert-repository.ts"
import {
  type Alert,
  type AlertEvent,
  type AlertId,
  alertNotFound,
  type AlertOrder,
} from "../../../domain/alerts/alert.ts"
import type { FacetCount } from "../../../domain/catalog/repo-facets.ts"
import type { AlertFilter } from "../../../domain/packages/alert-filter.ts"
import { MAX_PAGE_SIZE, type PageRange } from "../../../domain/shared/paging.ts"
import { batched } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { firstOrFail } from "../query/failures.ts"
import { runPageQuery, runQuery } from "../query/run.ts"
import { isAnyOf, onlyRow, subquery } from "../query/sql.ts"
import { teamRepos, teams } from "../teams/tables.ts"
import { alertChannel } from "./channel.ts"
import { alertCondition } from "./conditions.ts"
import {
  isUnder,
  kindAndIdOf,
  nestedPages,
  parentId,
  type ParentKind,
  parentsOf,
} from "./parents.ts"
import { alertColumns } from "./rows.ts"
import { alerts, events } from "./tables.ts"

export const drizzleAlertRepository: Layer.Layer<AlertRepository, never, Database> = Layer.effect(
  AlertRepository,
  Database.useSync((database) => {
    const { drizzle } = database
    const alertOf = batched<AlertId, Alert>((ids) =>
      drizzle
        .select({ key: alerts.id, item: alertColumns })
        .from(alerts)
        .where(isAnyOf(alerts.id, ids)),
    )
    const pageOf = nestedPages<AlertFilter, Slice, Alert>(
      (...request) => loadOwnedPages(drizzle, ...request),
      (...request) => countOwned(drizzle, ...request),
    )
    const eventsOf = batched<bigint, AlertEvent, number>(
      (ids, [limit]) => loadLatestEvents(drizzle, ids, limit),
      (limit) => limit,
    )

    return AlertRepository.of({
      findById: (id) => firstOrFail(alertOf(id), () => alertNotFound(id)),

      list: ({ parent, filter }, order, range) =>
        parent
          ? pageOf(parent, filter, { order, ...range })
          : Effect.flatMap(
              runQuery(drizzle, (db) => alertCondition(db, filter)),
              (where) =>
                runPageQuery(
                  drizzle,
                  (db) =>
                    db
                      .select(alertColumns)
                      .from(alerts)
                      .where(where)
                      .orderBy(...sortKeys(order, alerts))
                      .limit(range.limit)
                      .offset(range.offset),
                  async (db) =>
                    onlyRow(await db.select({ count: count() }).from(alerts).where(where)).count,
                ),
            ),

      countFacet: (facet, query) => runQuery(drizzle, (db) => countFacet(db, facet, query)),

      eventsOf,

      lastEventId: runQuery(
        drizzle,
        async (db) => onlyRow(await db.select({ id: max(events.id) }).from(events)).id ?? 0n,
      ),

      eventsBetween: ({ after, through }, filter, limit) =>
        runQuery(drizzle, async (db) =>
          db
            .select(getTableColumns(events))
            .from(events)
            .innerJoin(alerts, eq(alerts.id, events.alertId))
            .where(
              and(gt(events.id, after), lte(events.id, through), await alertCondition(db, filter)),
            )
            .orderBy(events.id)
            .limit(limit),
        ),

      notices: alertChannel.makeFeed(database),
    })
  }),
)

interface Slice extends PageRange {
  readonly order: AlertOrder
}

const sortKeys = (
  order: AlertOrder,
  { urgency, id }: Record<"urgency" | "id", SQLWrapper>,
): SQL[] => ({ URGENCY: [desc(urgency), asc(id)], NEWEST: [desc(id)], OLDEST: [asc(id)] })[order]

const loadOwnedPages = async (
  db: Drizzle,
  kind: ParentKind,
  ids: readonly bigint[],
  filter: AlertFilter,
  { order, offset, limit }: Slice,
): Promise<{ key: bigint; item: Alert }[]> => {
  // Adding 0 keeps the planner from walking all alerts in order for a parent that has few.
  const unindexed = { urgency: sql`${alerts.urgency} + 0`, id: sql`${alerts.id} + 0` }
  const page = subquery
    .select({ id: alerts.id })
    .from(alerts)
    .where(and(isUnder(kind, alerts.repoId), await alertCondition(db, filter)))
    .orderBy(...sortKeys(order, unindexed))
    .limit(limit)
    .offset(offset)
    .as("page")
  return db
    .select({ key: parentId, item: alertColumns })
    .from(parentsOf(ids))
    .crossJoinLateral(page)
    .innerJoin(alerts, eq(alerts.id, page.id))
    .orderBy(...sortKeys(order, unindexed))
}

const countOwned = async (
  db: Drizzle,
  kind: ParentKind,
  ids: readonly bigint[],
  filter: AlertFilter,
): Promise<{ key: bigint; item: number }[]> => {
  const counted = subquery
    .select({ count: count() })
    .from(alerts)
    .where(and(isUnder(kind, alerts.repoId), await alertCondition(db, filter)))
  return db.select({ key: parentId, item: sql`${counted}`.mapWith(Number) }).from(parentsOf(ids))
}

const FACET_COLUMNS = {
  states: alerts.state,
  severities: alerts.severity,
  ecosystems: alerts.ecosystem,
  teams: teams.slug,
} satisfies Record<AlertFacet, PgColumn>

const countFacet = async (
  db: Drizzle,
  facet: AlertFacet,
  { parent, filter }: AlertQuery,
): Promise<FacetCount[]> => {
  const [kind, id] = parent ? kindAndIdOf(parent) : []
  const value = sql<string>`${FACET_COLUMNS[facet]}`
  const all = db.select({ value, count: count() }).from(alerts).$dynamic()
  const source =
    facet === "teams"
      ? all
          .innerJoin(teamRepos, eq(teamRepos.repoId, alerts.repoId))
          .innerJoin(teams, eq(teams.id, teamRepos.teamId))
      : all
  return source
    .where(and(kind && isUnder(kind, alerts.repoId, sql`${id}`), await alertCondition(db, filter)))
    .groupBy(value)
    .orderBy(desc(count()), sql`${value} collate "C"`)
    .limit(MAX_PAGE_SIZE)
}

const loadLatestEvents = (
  db: Drizzle,
  alertIds: readonly bigint[],
  limit: number,
): Promise<{ key: bigint; item: AlertEvent }[]> => {
  const latest = subquery
    .select()
    .from(events)
    .where(eq(events.alertId, parentId))
    .orderBy(desc(sql`${events.id} + 0`))
    .limit(limit)
    .as("latest")
  const { id, alertId, kind, occurredAt, commitSha } = latest
  return db
    .select({ key: parentId, item: { id, alertId, kind, occurredAt, commitSha } })
    .from(parentsOf(alertIds))
    .crossJoinLateral(latest)
    .orderBy(desc(id))
}
