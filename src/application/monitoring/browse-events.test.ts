import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { day } from "../../../test/support/catalog/repos.ts"
import { anEvent, eventId, storeEvents } from "../../../test/support/monitoring/events.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import { browseEvents } from "./browse-events.ts"

itInMemory("goes on from a cursor, newest first, within the filter", function* () {
  yield* storeEvents([1, 2, 3, 4].map((date) => anEvent(date, { timestamp: day(date) })))
  const filter = { since: day(2) }
  const first = yield* browseEvents({ filter, first: 2 })
  const second = yield* browseEvents({ filter, first: 2, after: first.edges.at(-1).cursor })
  expect([first, second].map(({ nodes }) => nodes.map(({ id }) => id))).toEqual([
    [eventId(4), eventId(3)],
    [eventId(2)],
  ])
})

itInMemory("reads what a cursor is made of, whatever is selected", function* () {
  const selections = []
  const slice = (_filter, _slice, fields) =>
    Effect.as(
      Effect.sync(() => selections.push(fields)),
      [],
    )
  yield* Effect.provideService(browseEvents({}, ["status"]), ServiceEventRepository, { slice })
  expect(selections).toEqual([["status", "timestamp", "id"]])
})
