import { Effect, Layer } from "effect"
import { makeEventFeed } from "../../../domain/monitoring/event-feed.ts"
import { ServiceEventRepository } from "../../../domain/monitoring/service-event-repository.ts"
import {
  type EventId,
  eventNotFound,
  type ServiceEvent,
} from "../../../domain/monitoring/service-event.ts"
import { batched } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { fetching, fetchingPage, firstOrFail, saving } from "../query/failures.ts"
import { isAnyKey } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
import { eventChannel, MAX_UNREAD_IDS } from "./channel.ts"
import { BY_REPO, BY_TEAM, latestEventPages } from "./event-groups.ts"
import { allEventList, latestEventList } from "./lists.ts"
import { selectedEventColumns } from "./rows.ts"
import { events, latestEvents } from "./tables.ts"
import { recordEvents, removeEventsBefore } from "./writes.ts"

export const drizzleServiceEventRepository: Layer.Layer<ServiceEventRepository, never, Database> =
  Layer.effect(
    ServiceEventRepository,
    Effect.gen(function* () {
      const database = yield* Database
      const { drizzle } = database
      const findByIds = (ids: readonly EventId[]): Promise<ServiceEvent[]> =>
        eventsByIds(drizzle, { keys: ids })
      const loadById = batched<EventId, ServiceEvent>(async (ids) =>
        (await findByIds(ids)).map((item) => ({ key: item.id, item })),
      )
      const announced = eventChannel.makeFeed(database, MAX_UNREAD_IDS)

      return ServiceEventRepository.of({
        findById: (id) => firstOrFail(loadById(id), () => eventNotFound(id)),

        slice: (filter, slice, fields) =>
          fetching(() => allEventList.read(drizzle, filter, slice, fields)),

        listLatest: (filter, range, fields) =>
          fetchingPage(
            () => latestEventList.read(drizzle, filter, range, fields),
            () => latestEventList.count(drizzle, filter),
          ),

        allLatest: fetching(() => allLatestEvents(drizzle)),

        latestOfRepo: latestEventPages(drizzle, BY_REPO),

        latestOfTeam: latestEventPages(drizzle, BY_TEAM),

        record: (batch) => saving(() => recordEvents(drizzle, batch)),

        removeBefore: (cutoff, limit) => saving(() => removeEventsBefore(drizzle, cutoff, limit)),

        recorded: yield* makeEventFeed(announced, (ids) => fetching(() => findByIds(ids))),
      })
    }),
  )

const eventsByIds = statement(selectedEventColumns(events, undefined), (select) =>
  select.from(events).where(isAnyKey(events.id)),
)

const allLatestEvents = statement(selectedEventColumns(latestEvents, undefined), (select) =>
  select.from(latestEvents).orderBy(latestEvents.serviceName, latestEvents.hostName),
)
