import { eq, gte, lt } from "drizzle-orm"
import { Struct } from "effect"
import type { EventFilter } from "../../../domain/monitoring/event-filter.ts"
import type { EventSelection, ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import { condition, type Conditions } from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { hasOnePlan, type Keyset, rowCounter, sortedList, type Window } from "../query/list.ts"
import { ifSet } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
import { type EventTable, selectedEventColumns } from "./rows.ts"
import { events, latestEvents, stateOf } from "./tables.ts"

export interface EventList {
  readonly read: (
    on: Drizzle,
    filter: EventFilter,
    window: Window,
    fields: EventSelection,
  ) => Promise<ServiceEvent[]>
  readonly count: (on: Drizzle, filter: EventFilter) => Promise<number>
}

type Value = NonNullable<EventFilter[keyof EventFilter]>

/** `served` names the fields of a filter for which an index also gives the order. */
const eventList = (
  table: EventTable,
  keyset: Keyset,
  served: readonly (keyof EventFilter)[],
): EventList => {
  // The SQL form of `matchesEventFilter`.
  const kinds = {
    hostName: condition<[Value]>((name) => eq(table.hostName, name)),
    serviceName: condition<[Value]>((name) => eq(table.serviceName, name)),
    owningTeamName: condition<[Value]>((name) => eq(table.owningTeamName, name)),
    repoId: condition<[Value]>((id) => eq(table.repoId, id)),
    state: condition<[Value]>((state) => eq(stateOf(table.status), state)),
    since: condition<[Value]>((since) => gte(table.timestamp, since)),
    until: condition<[Value]>((until) => lt(table.timestamp, until)),
  } satisfies Record<keyof EventFilter, unknown>
  const conditionsOf = (filter: EventFilter): Conditions =>
    Struct.keys(kinds).map((field) => ifSet(filter[field], kinds[field]))

  const list = sortedList((fields: EventSelection, { from }) =>
    statement(selectedEventColumns(table, fields), from(table, keyset)),
  )
  const count = rowCounter(table)
  const servedKinds = served.map((field) => kinds[field].kind)
  return {
    read: (on, filter, window, fields) => {
      const conditions = conditionsOf(filter)
      const isPrepared = hasOnePlan(conditions, servedKinds)
      return list(on, { shape: fields, conditions, window, isPrepared })
    },
    count: (on, filter) => count(on, conditionsOf(filter)),
  }
}

const NEWEST_FIRST: Keyset = { keys: [events.timestamp, events.id], isDescending: true }

export const allEventList = eventList(events, NEWEST_FIRST, [
  "hostName",
  "serviceName",
  "owningTeamName",
  "repoId",
  "state",
  "since",
  "until",
])

export const latestEventList = eventList(
  latestEvents,
  { keys: [latestEvents.serviceName, latestEvents.hostName], isDescending: false },
  ["serviceName"],
)
