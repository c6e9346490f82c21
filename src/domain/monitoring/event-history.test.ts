import { expect, it } from "@effect/vitest"
import { day } from "../../../test/support/catalog/repos.ts"
import { anEvent } from "../../../test/support/monitoring/events.ts"
import {
  distinctEvents,
  expiredEvents,
  latestPerService,
  reconcileEvents,
} from "./event-history.ts"

const on = (date, number, overrides = {}) => anEvent(number, { timestamp: day(date), ...overrides })

it("adds the first event of each new id, and answers a repeat with the first", () => {
  expect(reconcileEvents([on(1, 1)], [on(2, 3), on(9, 1), on(2, 2), on(9, 3)])).toEqual({
    added: [on(2, 3), on(2, 2)],
    stored: [on(2, 3), on(1, 1), on(2, 2), on(2, 3)],
  })
})

it("drops a repeat of the very same event", () => {
  const event = anEvent(1)
  expect(distinctEvents([event, event])).toEqual([event])
})

it("takes the latest timestamp as the latest, and of equal ones the later arrival", () => {
  expect(latestPerService([on(5, 1), on(4, 2)])).toEqual([on(5, 1)])
  expect(latestPerService([on(4, 1), on(5, 3), on(5, 2)])).toEqual([on(5, 2)])
})

it("keeps services and hosts apart", () => {
  const events = [
    anEvent(1, { serviceName: "ab", hostName: "c" }),
    anEvent(2, { serviceName: "a", hostName: "bc" }),
    anEvent(3, { serviceName: "a", hostName: "c" }),
  ]
  expect(latestPerService(events)).toEqual(events)
})

it("expires what lies strictly before the cutoff, but no service's latest", () => {
  const events = [on(1, 1), on(5, 2), on(6, 3), on(1, 4, { hostName: "silent" })]
  expect(expiredEvents(events, latestPerService(events), day(5))).toEqual([on(1, 1)])
})
