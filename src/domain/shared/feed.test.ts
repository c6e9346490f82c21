import { expect, it } from "@effect/vitest"
import { Effect, identity, Stream } from "effect"
import { FEED_BACKLOG, GAP, Subscribers } from "./feed.ts"

it.effect("gives a subscriber that falls behind a bounded backlog, a gap, and then goes on", () =>
  Effect.gen(function* () {
    const subscribers = new Subscribers<number>()
    const pull = yield* Stream.toPull(yield* subscribers.feed(identity))
    for (let item = 0; item < 3 * FEED_BACKLOG; item++) subscribers.publish(item)

    expect(yield* pull).toEqual([...Array(FEED_BACKLOG).keys(), GAP])
    subscribers.publish(-1)
    expect(yield* pull).toEqual([-1])
  }),
)

it.effect("keeps what a subscriber does not select out of its backlog", () =>
  Effect.gen(function* () {
    const subscribers = new Subscribers<number>()
    const thousands = subscribers.feed((item) => (item % 1000 === 0 ? item / 1000 : undefined))
    const pull = yield* Stream.toPull(yield* thousands)
    for (let item = 0; item < 2 * FEED_BACKLOG; item++) subscribers.publish(item)
    subscribers.publish(GAP)

    expect(yield* pull).toEqual([0, 1, 2, 3, 4, GAP])
  }),
)
