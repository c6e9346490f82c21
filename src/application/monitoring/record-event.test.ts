import { describe, expect } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { TestClock } from "effect/testing"
import { day } from "../../../test/support/catalog/repos.ts"
import { whileFailing } from "../../../test/support/failing-ports.ts"
import { anEvent, eventId, eventInput } from "../../../test/support/monitoring/events.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import { MAX_BULK_INPUTS } from "../../domain/shared/parsed.ts"
import { browseEvents } from "./browse-events.ts"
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

  itInMemory("answers a repeated id with the event that was stored first", function* () {
    yield* onDay30
    const first = yield* recordEvent(eventInput({ id: eventId(1) }))
    expect(yield* recordEvent(eventInput({ id: eventId(1), hostName: "other" }))).toEqual(first)
  })

  itInMemory("names a bad field under its argument, and refuses too long a batch", function* () {
    yield* onDay30
    const tooMany = Array(MAX_BULK_INPUTS + 1).fill(eventInput())
    expect((yield* Effect.flip(recordEvent(eventInput({ id: "42" })))).field).toBe("input.id")
    expect((yield* Effect.flip(recordEvents(tooMany))).field).toBe("inputs")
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

  itInMemory("fails when an announced event cannot be read", function* () {
    yield* onDay30
    const events = yield* whileFailing(ServiceEventRepository, "findById")(watchEvents(null))
    yield* recordEvent(eventInput())
    expect((yield* Effect.flip(Stream.runDrain(events)))._tag).toBe("EventsMissed")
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
