import { expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { anEvent, eventId } from "../../../test/support/monitoring/events.ts"
import { FetchFailed } from "../shared/errors.ts"
import { GAP, Subscribers } from "../shared/feed.ts"
import { makeEventFeed } from "./event-feed.ts"

/** What each of two subscribers receives once the items are announced. */
const receive = Effect.fnUntraced(function* (items, findByIds) {
  const announced = new Subscribers()
  const feed = yield* makeEventFeed(announced.feed, findByIds)
  const streams = [yield* feed((event) => event), yield* feed((event) => event)]
  for (const item of items) announced.publish(item)
  return yield* Effect.forEach(streams, (each) =>
    Stream.runCollect(Stream.take(each, items.length)),
  )
})

it.effect("reads each event once, keeps the order, and passes on a gap", () =>
  Effect.gen(function* () {
    const read = []
    const received = yield* receive([eventId(2), GAP, eventId(1)], (ids) => {
      read.push(...ids)
      return Effect.succeed([anEvent(1), anEvent(2)])
    })
    expect(received).toEqual(Array(2).fill([anEvent(2), GAP, anEvent(1)]))
    expect(read).toEqual([eventId(2), eventId(1)])
  }),
)

it.effect.each([
  { found: Effect.succeed([]) },
  { found: Effect.fail(new FetchFailed({ message: "away", isUnavailable: true })) },
])("reports an event that it cannot read as a gap (case %#)", ({ found }) =>
  Effect.gen(function* () {
    expect(yield* receive([eventId(1)], () => found)).toEqual([[GAP], [GAP]])
  }),
)
