import { eq } from "drizzle-orm"
import { expectTypeOf, it } from "vitest"
import type {
  HostName,
  ServiceEvent,
  ServiceName,
  TeamName,
} from "../../src/domain/monitoring/service-event.ts"
import { events } from "../../src/infrastructure/db/monitoring/tables.ts"

declare const event: ServiceEvent

it("keeps host, service and team names apart", () => {
  expectTypeOf<HostName>().not.toExtend<ServiceName | TeamName>()
  expectTypeOf<ServiceName>().not.toExtend<HostName | TeamName>()
  expectTypeOf<string>().not.toExtend<HostName | ServiceName | TeamName>()
})

it("compares a column only with its own kind of name", () => {
  eq(events.hostName, event.hostName)
  // @ts-expect-error A service's name is no host's.
  eq(events.hostName, event.serviceName)
  // @ts-expect-error A host's name is no team's.
  eq(events.owningTeamName, event.hostName)
  expectTypeOf<(typeof events.$inferSelect)["serviceName"]>().toEqualTypeOf<ServiceName>()
})
