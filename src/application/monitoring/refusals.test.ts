import { expect, it } from "@effect/vitest"
import { Duration, Effect } from "effect"
import { eventInput } from "../../../test/support/monitoring/events.ts"
import { errorBeforeAnyPort } from "../../../test/support/use-cases.ts"
import { CurrentCaller, READER } from "../../domain/shared/access.ts"
import { browseEvents } from "./browse-events.ts"
import { expireEvents } from "./expire-events.ts"
import { findEvent } from "./find-event.ts"
import { findInstance } from "./find-instance.ts"
import { findService } from "./find-service.ts"
import { listHealth } from "./list-health.ts"
import { listInstanceHistory } from "./list-instance-history.ts"
import { listInstances } from "./list-instances.ts"
import { listRepoHealth } from "./list-repo-health.ts"
import { listServices } from "./list-services.ts"
import { listTeamHealth } from "./list-team-health.ts"
import { recordEvent } from "./record-event.ts"
import { recordEvents } from "./record-events.ts"
import { retireService } from "./retire-service.ts"
import { syncHealth } from "./sync-health.ts"
import { watchEvents } from "./watch-events.ts"

const INSTANCE = { serviceName: "api", hostName: "host-1" }

it.each([
  ["browseEvents", "after", browseEvents({ after: "no cursor" })],
  ["browseEvents", "filter.since", browseEvents({ filter: { since: "yesterday" } })],
  ["findEvent", "id", findEvent("42")],
  ["findInstance", "hostName", findInstance({ ...INSTANCE, hostName: " " })],
  ["findService", "name", findService("")],
  ["listHealth", "pageNumber", listHealth({ pageNumber: 0 })],
  ["listHealth", "filter.repoId", listHealth({ filter: { repoId: 0n } })],
  ["listInstanceHistory", "first", listInstanceHistory(INSTANCE, 101)],
  ["listInstances", "pageSize", listInstances({ name: "api" }, { pageSize: 0 })],
  ["listRepoHealth", "pageSize", listRepoHealth({ id: 1n }, { pageSize: 101 })],
  ["listServices", "pageNumber", listServices({ pageNumber: -1 })],
  ["listServices", "filter.search", listServices({ filter: { search: "a".repeat(10_000) } })],
  ["listTeamHealth", "pageSize", listTeamHealth({ id: 1n, slug: "core" }, { pageSize: 0 })],
  ["retireService", "serviceName", retireService({ serviceName: " " })],
  ["watchEvents", "filter.hostName", watchEvents({ hostName: "" })],
])("%s refuses a bad %s before it touches a port", (_name, field, useCase) => {
  expect(errorBeforeAnyPort(useCase).field).toBe(field)
})

it.each([
  ["expireEvents", expireEvents(Duration.days(1))],
  ["recordEvent", recordEvent(eventInput())],
  ["recordEvents", recordEvents([eventInput()])],
  ["retireService", retireService(INSTANCE)],
  ["syncHealth", syncHealth()],
])("%s refuses a reader", (_name, useCase) => {
  const asReader = Effect.provideService(useCase, CurrentCaller, READER)
  expect(errorBeforeAnyPort(asReader)._tag).toBe("Forbidden")
})
