import { expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { FEED_BACKLOG, GAP, Subscribers } from "./feed.ts"

it.effect("gives a subscriber that falls behind a bounded backlog, a gap, and then goes on", () =>
  Effect.gen(function* () {
    const subscribers = new Subscribers<number>()
    const pull = yield* Stream.toPull(yield* subscribers.feed)
    for (let item = 0; item < 3 * FEED_BACKLOG; item++) subscribers.publish(item)

    expect(yield* pull).toEqual([...Array(FEED_BACKLOG).keys(), GAP])
    subscribers.publish(-1)
    expect(yield* pull).toEqual([-1])
  }),
)
