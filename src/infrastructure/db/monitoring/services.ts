import { getTableColumns, type SQL, sql } from "drizzle-orm"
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
  serviceNotFound,
} from "../../../domain/monitoring/service.ts"
import { askedPairs, batched, pairKey, pairValues, unionOf } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { fetchingPage, firstOrFail, saving } from "../query/failures.ts"
import { hasOnePlan, type Keyset, rowCounter, sortedList } from "../query/list.ts"
import { isAnyKey } from "../query/sql.ts"
import { statement, statementsByShape } from "../query/statement.ts"
import { hasTrigram, withoutIndex } from "../query/word-search.ts"
import { serviceConditions } from "./conditions.ts"
import { BY_REPO, BY_SERVICE, BY_TEAM, latestEventPages, worstStates } from "./event-groups.ts"
import { type EventTable, selectedEventColumns } from "./rows.ts"
import { events, latestEvents, services, worstFirst } from "./tables.ts"
import { retireInstances } from "./writes.ts"

export const drizzleServiceRepository: Layer.Layer<ServiceRepository, never, Database> =
  Layer.effect(
    ServiceRepository,
    Database.useSync(({ drizzle }) => {
      const loadService = batched<ServiceName, Service>((keys) =>
        servicesByNames(drizzle, { keys }),
      )
      const loadLatest = batched<string, ServiceEvent, EventSelection>(async (keys, selections) =>
        (await latestByInstances(unionOf(selections))(drizzle, pairValues(keys))).map(withKey),
      )
      const loadHistory = batched<string, ServiceEvent, { limit: number; fields: EventSelection }>(
        async (keys, options) => {
          const read = historyByInstances(unionOf(options.map(({ fields }) => fields)))
          return (await read(drizzle, { ...pairValues(keys), limit: options[0].limit })).map(
            withKey,
          )
        },
        ({ limit }) => limit,
      )
      const latestOfService = latestEventPages(drizzle, BY_SERVICE)

      return ServiceRepository.of({
        find: (name) => firstOrFail(loadService(name), () => serviceNotFound(name)),

        list: (filter, window) => {
          const conditions = serviceConditions(filter)
          const isPrepared = hasOnePlan(conditions, [])
          const shape = { sortsHits: hasTrigram(filter.words) }
          return fetchingPage(
            () => serviceList(drizzle, { shape, conditions, window, isPrepared }),
            () => countServices(drizzle, conditions),
          )
        },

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

        retire: (name, hostName) => saving(() => retireInstances(drizzle, name, hostName)),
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

const servicesByNames = statement({ key: services.name, item: serviceColumns }, (select) =>
  select.from(services).where(isAnyKey(services.name)),
)

const WORST_FIRST: Keyset = {
  keys: [worstFirst(services.state), services.name],
  isDescending: false,
}

const serviceList = sortedList(({ sortsHits }: { sortsHits: boolean }, { from }) =>
  statement(serviceColumns, from(services, sortsHits ? withoutIndex(WORST_FIRST) : WORST_FIRST)),
)

const countServices = rowCounter(services)

const isAsked = (table: EventTable): SQL =>
  sql`${table.serviceName} = asked.first and ${table.hostName} = asked.second`

const latestByInstances = statementsByShape((fields: EventSelection) =>
  statement(selectedEventColumns(latestEvents, fields), (select) =>
    select.from(sql`${askedPairs} join ${latestEvents} on ${isAsked(latestEvents)}`),
  ),
)

const NEWEST_FIRST = sql`${events.timestamp} desc, is_latest desc, ${events.id} desc`

const historyByInstances = statementsByShape((fields: EventSelection) => {
  const latestId = sql`select ${latestEvents.id} from ${latestEvents} where ${isAsked(latestEvents)}`
  // Aliased as the table, so that Drizzle's column references resolve to it.
  const newest = sql`lateral (
    select *, ${events.id} = (${latestId}) as is_latest from ${events} where ${isAsked(events)}
    order by ${NEWEST_FIRST} limit (select ${sql.placeholder("limit")}::int)) as ${events}`
  return statement(selectedEventColumns(events, fields), (select) =>
    select.from(sql`${askedPairs}, ${newest}`).orderBy(NEWEST_FIRST),
  )
})
