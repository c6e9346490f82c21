import { Array, Effect, identity, RcRef, type Scope, Stream } from "effect"
import type { FetchFailed } from "../shared/errors.ts"
import { type Feed, GAP, Subscribers } from "../shared/feed.ts"
import type { EventId, ServiceEvent } from "./service-event.ts"

const IDS_PER_READ = 1000

/**
 * Turns a feed of ids into a feed of events. Each event is read once for all subscribers, before
 * they select from it. Nothing is read while there is no subscriber.
 */
export const makeEventFeed = Effect.fnUntraced(function* (
  announced: Feed<EventId>,
  findByIds: (ids: readonly EventId[]) => Effect.Effect<readonly ServiceEvent[], FetchFailed>,
): Effect.fn.Return<Feed<ServiceEvent>, never, Scope.Scope> {
  const subscribers = new Subscribers<ServiceEvent>()

  const publish = Effect.fnUntraced(function* (
    items: readonly (EventId | typeof GAP)[],
  ): Effect.fn.Return<void> {
    const ids = items.filter((item) => item !== GAP)
    const found = ids.length === 0 ? [] : yield* Effect.orElseSucceed(findByIds(ids), () => [])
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
