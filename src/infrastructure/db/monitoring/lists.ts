import { and, count, eq, gte, lt, type SQL } from "drizzle-orm"
import type { EventPosition } from "../../../domain/monitoring/event-cursors.ts"
import type { EventFilter } from "../../../domain/monitoring/event-filter.ts"
import type { EventSelection, ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import type { Slice } from "../../../domain/shared/connection.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isBeyond, type Keyset, orderBy } from "../query/list.ts"
import { ifSet, onlyRow } from "../query/sql.ts"
import { type EventTable, selectedEventColumns } from "./rows.ts"
import { events, latestEvents, stateOf } from "./tables.ts"

const NEWEST_FIRST: Keyset = { keys: [events.timestamp, events.id], isDescending: true }

export const loadEventSlice = async (
  db: Drizzle,
  filter: EventFilter,
  { after, before, limit, fromEnd }: Slice<EventPosition>,
  fields: EventSelection,
): Promise<ServiceEvent[]> => {
  const found = await db
    .select(selectedEventColumns(events, fields))
    .from(events)
    .where(
      and(
        matches(events, filter),
        after && isBeyond(NEWEST_FIRST, "after", after),
        before && isBeyond(NEWEST_FIRST, "before", before),
      ),
    )
    .orderBy(orderBy(NEWEST_FIRST, fromEnd))
    .limit(limit)
  return fromEnd ? found.reverse() : found
}

/** Without a range, loads all that match. */
export const loadLatest = (
  db: Drizzle,
  filter: EventFilter,
  range?: PageRange,
  fields?: EventSelection,
): Promise<ServiceEvent[]> => {
  const all = db
    .select(selectedEventColumns(latestEvents, fields))
    .from(latestEvents)
    .where(matches(latestEvents, filter))
    .orderBy(latestEvents.serviceName, latestEvents.hostName)
  return range ? all.limit(range.limit).offset(range.offset) : all
}

export const countLatest = async (db: Drizzle, filter: EventFilter): Promise<number> =>
  onlyRow(
    await db.select({ count: count() }).from(latestEvents).where(matches(latestEvents, filter)),
  ).count

/** The SQL form of `matchesEventFilter`, with which subscriptions test an event in memory. */
const matches = (table: EventTable, filter: EventFilter): SQL | undefined =>
  and(
    ...Object.values({
      hostName: ifSet(filter.hostName, (name) => eq(table.hostName, name)),
      serviceName: ifSet(filter.serviceName, (name) => eq(table.serviceName, name)),
      owningTeamName: ifSet(filter.owningTeamName, (name) => eq(table.owningTeamName, name)),
      repoId: ifSet(filter.repoId, (id) => eq(table.repoId, id)),
      state: ifSet(filter.state, (state) => eq(stateOf(table.status), state)),
      since: ifSet(filter.since, (since) => gte(table.timestamp, since)),
      until: ifSet(filter.until, (until) => lt(table.timestamp, until)),
    } satisfies Record<keyof EventFilter, unknown>),
  )
