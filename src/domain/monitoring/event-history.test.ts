import { expect, it } from "@effect/vitest"
import { day } from "../../../test/support/catalog/repos.ts"
import { anEvent } from "../../../test/support/monitoring/events.ts"
import { distinctEvents, reconcileEvents, serviceKey } from "./event-history.ts"

const on = (date, number) => anEvent(number, { timestamp: day(date) })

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

it("keeps services and hosts apart", () => {
  expect(serviceKey({ serviceName: "ab", hostName: "c" })).not.toBe(
    serviceKey({ serviceName: "a", hostName: "bc" }),
  )
})
