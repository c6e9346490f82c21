import { and, count, desc, eq, getTableColumns, getTableName, type SQL, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import type {
  EventSelection,
  ServiceEvent,
  ServiceInstance,
  ServiceName,
} from "../../../domain/monitoring/service-event.ts"
import { ServiceRepository } from "../../../domain/monitoring/service-repository.ts"
import {
  instanceNotFound,
  instanceOf,
  type Service,
  type ServiceFilter,
  serviceNotFound,
} from "../../../domain/monitoring/service.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { batched, pairKey, pairValues, unionOf } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { firstOrFail } from "../query/failures.ts"
import { runPageQuery, runWrite } from "../query/run.ts"
import { isAnyOf, onlyRow, subquery } from "../query/sql.ts"
import { hasTrigram } from "../query/word-search.ts"
import { serviceCondition } from "./conditions.ts"
import { BY_REPO, BY_SERVICE, BY_TEAM, latestEventPages, worstStates } from "./event-groups.ts"
import { type EventTable, selectedEventColumns } from "./rows.ts"
import { events, latestEvents, services, worstFirst } from "./tables.ts"
import { retireInstances } from "./writes.ts"

export const drizzleServiceRepository: Layer.Layer<ServiceRepository, never, Database> =
  Layer.effect(
    ServiceRepository,
    Database.useSync(({ drizzle }) => {
      const loadService = batched<ServiceName, Service>((names) =>
        drizzle
          .select({ key: services.name, item: serviceColumns })
          .from(services)
          .where(isAnyOf(services.name, names)),
      )
      const loadLatest = batched<string, ServiceEvent, EventSelection>(async (keys, selections) =>
        (await loadLatestOfInstances(drizzle, keys, unionOf(selections))).map(withKey),
      )
      const loadHistory = batched<string, ServiceEvent, { limit: number; fields: EventSelection }>(
        async (keys, options) => {
          const fields = unionOf(options.map((each) => each.fields))
          return (await loadHistories(drizzle, keys, options[0].limit, fields)).map(withKey)
        },
        ({ limit }) => limit,
      )
      const latestOfService = latestEventPages(drizzle, BY_SERVICE)

      return ServiceRepository.of({
        find: (name) => firstOrFail(loadService(name), () => serviceNotFound(name)),

        list: (filter, range) =>
          runPageQuery(
            drizzle,
            (db) => loadServicePage(db, filter, range),
            (db) => countServices(db, filter),
          ),

        findInstance: (instance, fields) =>
          Effect.map(
            firstOrFail(loadLatest(keyOf(instance), withNames(fields)), () =>
              instanceNotFound(instance),
            ),
            instanceOf,
          ),

        instancesOf: (name, range, fields) =>
          Effect.map(latestOfService(name, range, withNames(fields)), (page) => ({
            ...page,
            items: page.items.map(instanceOf),
          })),

        historyOf: (instance, limit, fields) =>
          loadHistory(keyOf(instance), { limit, fields: withNames(fields) }),

        stateOfRepo: worstStates(drizzle, BY_REPO),

        stateOfTeam: worstStates(drizzle, BY_TEAM),

        retire: (name, hostName) => runWrite(drizzle, (db) => retireInstances(db, name, hostName)),
      })
    }),
  )

const keyOf = ({ serviceName, hostName }: ServiceInstance): string => pairKey(serviceName, hostName)

const withNames = (fields: EventSelection): EventSelection =>
  fields && [...fields, "serviceName", "hostName"]

const withKey = (item: ServiceEvent): { key: string; item: ServiceEvent } => ({
  key: keyOf(item),
  item,
})

const serviceColumns = getTableColumns(services) satisfies Record<keyof Service, unknown>

const loadServicePage = (
  db: Drizzle,
  filter: ServiceFilter,
  { offset, limit }: PageRange,
): Promise<Service[]> => {
  const rank = worstFirst(services.state)
  return (
    db
      .select(serviceColumns)
      .from(services)
      .where(serviceCondition(filter))
      // The sum keeps the planner from walking the whole index of states for a search with one hit.
      .orderBy(hasTrigram(filter.words) ? sql`${rank} + 0` : rank, services.name)
      .limit(limit)
      .offset(offset)
  )
}

const countServices = async (db: Drizzle, filter: ServiceFilter): Promise<number> =>
  onlyRow(await db.select({ count: count() }).from(services).where(serviceCondition(filter))).count

/** The instances that a statement is asked for, as a table to which `isAsked` refers. */
const askedInstances = (keys: readonly string[]): SQL => {
  const { firsts, seconds } = pairValues(keys)
  return sql`unnest(${sql.param(firsts)}::text[], ${sql.param(seconds)}::text[]) as asked (service, host)`
}

const isAsked = (table: EventTable): SQL | undefined =>
  and(eq(table.serviceName, sql`asked.service`), eq(table.hostName, sql`asked.host`))

const loadLatestOfInstances = (
  db: Drizzle,
  keys: readonly string[],
  fields: EventSelection,
): Promise<ServiceEvent[]> =>
  db
    .select(selectedEventColumns(latestEvents, fields))
    .from(askedInstances(keys))
    .innerJoin(latestEvents, isAsked(latestEvents))

const loadHistories = (
  db: Drizzle,
  keys: readonly string[],
  limit: number,
  fields: EventSelection,
): Promise<ServiceEvent[]> => {
  const latestId = subquery
    .select({ id: latestEvents.id })
    .from(latestEvents)
    .where(isAsked(latestEvents))
  const isLatest = eq(events.id, latestId).as("is_latest")
  const newestFirst = [desc(events.timestamp), desc(isLatest), desc(events.id)]
  const columns = selectedEventColumns(events, fields)
  const newest = subquery
    .select({ ...columns, id: events.id, timestamp: events.timestamp, isLatest })
    .from(events)
    .where(isAsked(events))
    .orderBy(...newestFirst)
    .limit(limit)
    // Aliased as the table, so that Drizzle's column references resolve to it.
    .as(getTableName(events))
  return db
    .select(columns)
    .from(askedInstances(keys))
    .crossJoinLateral(newest)
    .orderBy(...newestFirst)
}
