import { Layer } from "effect"
import { EventIds } from "../../../src/domain/monitoring/event-ids.ts"
import { ServiceEventRepository } from "../../../src/domain/monitoring/service-event-repository.ts"
import { day } from "../catalog/repos.ts"

export const eventId = (number: number) =>
  `00000000-0000-4000-8000-${String(number).padStart(12, "0")}`

/** Gives `eventId(1001)`, `eventId(1002)` and so on. */
export const countedEventIds = Layer.sync(EventIds, () => {
  let last = 1000
  return () => eventId(++last)
})

export const eventInput = (overrides = {}) => ({
  hostName: "host-1",
  serviceName: "api",
  owningTeamName: "core",
  timestamp: day(1),
  status: { down: true },
  ...overrides,
})

export const anEvent = (number: number, overrides = {}) => ({
  ...eventInput(),
  id: eventId(number),
  repoId: null,
  receivedTimestamp: day(30),
  status: { state: "DOWN" },
  ...overrides,
})

/** Stores events as they are, past the checks of any use case. */
export const storeEvents = (events) => ServiceEventRepository.use((store) => store.record(events))

export const RECORD_EVENTS = `mutation ($inputs: [ServiceEventInput!]!) {
  recordServiceEvents(inputs: $inputs) { id }
}`
