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
import type { Drizzle } from "../query/drizzle.ts"
import { firstOrFail } from "../query/failures.ts"
import { runPageQuery, runQuery, runWrite } from "../query/run.ts"
import { isAnyOf } from "../query/sql.ts"
import { eventChannel, MAX_UNREAD_IDS } from "./channel.ts"
import { BY_REPO, BY_TEAM, latestEventPages } from "./event-groups.ts"
import { countLatest, loadEventSlice, loadLatest } from "./lists.ts"
import { events } from "./tables.ts"
import { recordEvents, removeEventsBefore } from "./writes.ts"

export const drizzleServiceEventRepository: Layer.Layer<ServiceEventRepository, never, Database> =
  Layer.effect(
    ServiceEventRepository,
    Effect.gen(function* () {
      const database = yield* Database
      const { drizzle } = database
      const loadById = batched<EventId, ServiceEvent>(async (ids) =>
        (await loadByIds(drizzle, ids)).map((item) => ({ key: item.id, item })),
      )
      const announced = eventChannel.makeFeed(database, MAX_UNREAD_IDS)

      return ServiceEventRepository.of({
        findById: (id) => firstOrFail(loadById(id), () => eventNotFound(id)),

        slice: (filter, slice, fields) =>
          runQuery(drizzle, (db) => loadEventSlice(db, filter, slice, fields)),

        listLatest: (filter, range, fields) =>
          runPageQuery(
            drizzle,
            (db) => loadLatest(db, filter, range, fields),
            (db) => countLatest(db, filter),
          ),

        allLatest: runQuery(drizzle, (db) => loadLatest(db, {})),

        latestOfRepo: latestEventPages(drizzle, BY_REPO),

        latestOfTeam: latestEventPages(drizzle, BY_TEAM),

        record: (batch) => runWrite(drizzle, (db) => recordEvents(db, batch)),

        removeBefore: (cutoff, limit) =>
          runWrite(drizzle, (db) => removeEventsBefore(db, cutoff, limit)),

        recorded: yield* makeEventFeed(announced, (ids) =>
          runQuery(drizzle, (db) => loadByIds(db, ids)),
        ),
      })
    }),
  )

const loadByIds = (db: Drizzle, ids: readonly EventId[]): Promise<ServiceEvent[]> =>
  db.select().from(events).where(isAnyOf(events.id, ids))
