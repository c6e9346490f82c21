import { describe, expect } from "@effect/vitest"
import { Duration, Effect, Stream } from "effect"
import { TestClock } from "effect/testing"
import { day } from "../../../test/support/catalog/repos.ts"
import { anEvent, eventId, eventInput } from "../../../test/support/monitoring/events.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { browseEvents } from "./browse-events.ts"
import { expireEvents } from "./expire-events.ts"
import { recordEvent } from "./record-event.ts"
import { recordEvents } from "./record-events.ts"
import { watchEvents } from "./watch-events.ts"

const onDay30 = TestClock.setTime(Date.parse(day(30)))

describe("recordEvent", () => {
  itInMemory("takes the received time from the clock and the id from the generator", function* () {
    yield* onDay30
    expect(yield* recordEvent(eventInput())).toEqual(anEvent(1001))
  })

  itInMemory("allows a clock that is a little ahead", function* () {
    yield* onDay30
    expect((yield* recordEvent(eventInput({ timestamp: "2024-01-30T12:15:00Z" }))).id).toBe(
      eventId(1001),
    )
  })

  const refusals = [
    [{ timestamp: "2024-01-30T12:15:01Z" }, "timestamp"],
    [{ id: "42" }, "id"],
    [{ hostName: " " }, "hostName"],
    [{ status: { down: false } }, "status.down"],
    [{ status: {} }, "status"],
    [{ status: { up: { upTimeSeconds: -1n, numberOfProcesses: 1 } } }, "status.up.upTimeSeconds"],
    [{ status: { warning: { message: "a\0" } } }, "status.warning.message"],
  ]
  for (const [overrides, field] of refusals) {
    itInMemory(`refuses a bad ${field}, and stores none of its batch`, function* () {
      yield* onDay30
      expect((yield* Effect.flip(recordEvents([eventInput(), eventInput(overrides)]))).field).toBe(
        `inputs.1.${field}`,
      )
      expect((yield* browseEvents({})).nodes).toEqual([])
    })
  }
})

describe("watchEvents", () => {
  itInMemory("delivers the events that match", function* () {
    yield* onDay30
    const events = yield* watchEvents({ hostName: "b" })
    yield* recordEvents([eventInput({ hostName: "a" }), eventInput({ hostName: "b" })])
    expect(yield* Stream.runCollect(Stream.take(events, 1))).toEqual([
      anEvent(1002, { hostName: "b" }),
    ])
  })

  itInMemory(
    "fails, after all that it could deliver, once a subscriber has fallen behind",
    function* () {
      yield* onDay30
      const events = yield* watchEvents(null)
      yield* Effect.replicateEffect(recordEvents(Array(700).fill(eventInput())), 3)

      let delivered = 0
      const error = yield* Effect.flip(
        Stream.runForEach(events, () => Effect.sync(() => delivered++)),
      )
      expect([delivered, error._tag]).toEqual([2048, "EventsMissed"])
    },
  )
})

itInMemory("expireEvents counts its retention back from now", function* () {
  yield* onDay30
  yield* recordEvents([19, 20, 21].map((date) => eventInput({ timestamp: day(date) })))
  expect(yield* expireEvents(Duration.days(10))).toBe(1)
})
