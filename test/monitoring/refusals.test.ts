import { expect, it } from "@effect/vitest"
import { Duration, Effect } from "effect"
import { eventInput } from "../support/monitoring/events.ts"
import { errorBeforeAnyPort } from "../support/use-cases.ts"
import { CurrentCaller, READER } from "../../src/domain/shared/access.ts"
import { browseEvents } from "../../src/application/monitoring/browse-events.ts"
import { expireEvents } from "../../src/application/monitoring/expire-events.ts"
import { findEvent } from "../../src/application/monitoring/find-event.ts"
import { findInstance } from "../../src/application/monitoring/find-instance.ts"
import { findService } from "../../src/application/monitoring/find-service.ts"
import { listHealth } from "../../src/application/monitoring/list-health.ts"
import { listInstanceHistory } from "../../src/application/monitoring/list-instance-history.ts"
import { listInstances } from "../../src/application/monitoring/list-instances.ts"
import { listRepoHealth } from "../../src/application/monitoring/list-repo-health.ts"
import { listServices } from "../../src/application/monitoring/list-services.ts"
import { listTeamHealth } from "../../src/application/monitoring/list-team-health.ts"
import { recordEvent } from "../../src/application/monitoring/record-event.ts"
import { recordEvents } from "../../src/application/monitoring/record-events.ts"
import { retireService } from "../../src/application/monitoring/retire-service.ts"
import { syncHealth } from "../../src/application/monitoring/sync-health.ts"
import { watchEvents } from "../../src/application/monitoring/watch-events.ts"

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
