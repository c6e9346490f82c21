import { Array, Effect, identity, RcRef, Schema, type Scope, Stream } from "effect"
import type { EventId, ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import { type Feed, GAP, Subscribers } from "../../../domain/shared/feed.ts"
import { type Channel, channel } from "../query/channel.ts"
import type { Database } from "../query/database.ts"
import { fetching } from "../query/failures.ts"

export const eventChannel: Channel<EventId> = channel(
  "repodex_events",
  Schema.String.pipe(Schema.brand("EventId")),
)

/** How many announced ids may wait to be read. Only a database that stalls lets so many gather. */
const MAX_UNREAD_IDS = 100_000

const IDS_PER_READ = 1000

/**
 * An announcement holds only an id, so each event is read, once for all subscribers, before they
 * select from it. Nothing is read while there is no subscriber.
 */
export const makeEventFeed = Effect.fnUntraced(function* (
  database: Database["Service"],
  findByIds: (ids: readonly EventId[]) => Promise<readonly ServiceEvent[]>,
): Effect.fn.Return<Feed<ServiceEvent>, never, Scope.Scope> {
  const announced = eventChannel.makeFeed(database, MAX_UNREAD_IDS)
  const subscribers = new Subscribers<ServiceEvent>()

  const publish = Effect.fnUntraced(function* (
    items: readonly (EventId | typeof GAP)[],
  ): Effect.fn.Return<void> {
    const ids = items.filter((item) => item !== GAP)
    const read = fetching(() => findByIds(ids))
    const found = ids.length === 0 ? [] : yield* Effect.orElseSucceed(read, () => [])
    const byId = new Map<unknown, ServiceEvent>(found.map((event) => [event.id, event]))
    // An event that could not be read might have matched any filter.
    for (const item of items) subscribers.publish(byId.get(item) ?? GAP)
  })

  const relay = yield* RcRef.make({
    acquire: Effect.flatMap(announced(identity), (ids) =>
      Stream.runForEachArray(ids, (waiting) =>
        Effect.forEach(Array.chunksOf(waiting, IDS_PER_READ), publish, { discard: true }),
      ).pipe(Effect.forkScoped),
    ),
  })

  return (select) => Effect.andThen(RcRef.get(relay), subscribers.feed(select))
})
