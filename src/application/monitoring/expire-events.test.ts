import { expect } from "@effect/vitest"
import { Duration, Effect } from "effect"
import { TestClock } from "effect/testing"
import { day } from "../../../test/support/catalog/repos.ts"
import { whileFailing } from "../../../test/support/failing-ports.ts"
import { anEvent, storeEvents } from "../../../test/support/monitoring/events.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import { expireEvents } from "./expire-events.ts"

const expireOnDay30 = Effect.andThen(
  TestClock.setTime(Date.parse(day(30))),
  expireEvents(Duration.days(10)),
)

itInMemory("counts its retention back from now", function* () {
  yield* storeEvents([19, 20, 21].map((date) => anEvent(date, { timestamp: day(date) })))
  expect(yield* expireOnDay30).toBe(1)
})

itInMemory("goes on past one transaction, until only the latest event is left", function* () {
  yield* storeEvents(Array.from({ length: 5003 }, (_, index) => anEvent(index)))
  expect(yield* expireOnDay30).toBe(5002)
})

itInMemory("fails if the store does", function* () {
  const failing = whileFailing(ServiceEventRepository, "removeBefore")
  expect((yield* Effect.flip(failing(expireOnDay30))).isUnavailable).toBe(true)
})
