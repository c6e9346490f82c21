import { and, eq, gte, lt, type SQL } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { makeEventFeed } from "../../../domain/monitoring/event-feed.ts"
import type { EventFilter } from "../../../domain/monitoring/event-filter.ts"
import { ServiceEventRepository } from "../../../domain/monitoring/service-event-repository.ts"
import {
  type EventId,
  eventNotFound,
  type ServiceEvent,
} from "../../../domain/monitoring/service-event.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { batched } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { fetching, fetchingPage, firstOrFail, saving } from "../query/failures.ts"
import { type Keyset, keysetOrder, keysetRange } from "../query/keyset.ts"
import { ifSet, isAnyOf } from "../query/sql.ts"
import { eventChannel, MAX_UNREAD_IDS } from "./channel.ts"
import { latestEventPages } from "./latest-event-pages.ts"
import { latestEventColumns } from "./rows.ts"
import { events, latestEvents, stateOf } from "./tables.ts"
import { recordEvents, removeEventsBefore } from "./writes.ts"

export const drizzleServiceEventRepository: Layer.Layer<ServiceEventRepository, never, Database> =
  Layer.effect(
    ServiceEventRepository,
    Effect.gen(function* () {
      const database = yield* Database
      const { drizzle } = database
      const findByIds = (ids: readonly EventId[]): Promise<ServiceEvent[]> =>
        drizzle.select().from(events).where(isAnyOf(events.id, ids))
      const loadById = batched<EventId, ServiceEvent>(async (ids) =>
        (await findByIds(ids)).map((item) => ({ key: item.id, item })),
      )
      const announced = eventChannel.makeFeed(database, MAX_UNREAD_IDS)
      const latestOfTeamKey = latestEventPages(drizzle, "teamKey")

      return ServiceEventRepository.of({
        findById: (id) => firstOrFail(loadById(id), () => eventNotFound(id)),

        slice: (filter, slice) =>
          fetching(async () => {
            const rows = await drizzle
              .select()
              .from(events)
              .where(and(matches(events, filter), keysetRange(NEWEST_FIRST, slice)))
              .orderBy(...keysetOrder(NEWEST_FIRST, slice.fromEnd))
              .limit(slice.limit)
            return slice.fromEnd ? rows.reverse() : rows
          }),

        listLatest: (filter, { offset, limit }) => {
          const condition = matches(latestEvents, filter)
          const rows = drizzle
            .select(latestEventColumns)
            .from(latestEvents)
            .where(condition)
            .orderBy(latestEvents.serviceName, latestEvents.hostName)
            .limit(limit)
            .offset(offset)
          return fetchingPage(
            () => rows,
            () => drizzle.$count(latestEvents, condition),
          )
        },

        latestOfRepo: latestEventPages(drizzle, "repoId"),

        latestOfTeam: (slug, range) => latestOfTeamKey(foldCase(slug), range),

        record: (batch) => saving(() => recordEvents(drizzle, batch)),

        removeBefore: (cutoff, limit) => saving(() => removeEventsBefore(drizzle, cutoff, limit)),

        recorded: yield* makeEventFeed(announced, (ids) => fetching(() => findByIds(ids))),
      })
    }),
  )

const NEWEST_FIRST: Keyset = { keys: [events.timestamp, events.id], isDescending: true }

/** The SQL form of `matchesEventFilter`. */
const matches = (
  table: typeof events | typeof latestEvents,
  filter: EventFilter,
): SQL | undefined =>
  and(
    ifSet(filter.hostName, (name) => eq(table.hostName, name)),
    ifSet(filter.serviceName, (name) => eq(table.serviceName, name)),
    ifSet(filter.owningTeamName, (name) => eq(table.owningTeamName, name)),
    ifSet(filter.state, (state) => eq(stateOf(table.status), state)),
    ifSet(filter.since, (since) => gte(table.timestamp, since)),
    ifSet(filter.until, (until) => lt(table.timestamp, until)),
  )
