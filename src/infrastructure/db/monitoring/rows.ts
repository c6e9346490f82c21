import { Schema } from "effect"
import type { ServiceEvent, ServiceStatus } from "../../../domain/monitoring/service-event.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { events, latestEvents } from "./tables.ts"

type EventRow = typeof events.$inferSelect

/** The stored form of a status. The up time is a string, since JSON would round a 64-bit number. */
const StatusJson: Schema.Codec<ServiceStatus, unknown> = Schema.Union([
  Schema.Struct({
    state: Schema.Literal("UP"),
    upTimeSeconds: Schema.BigIntFromString,
    numberOfProcesses: Schema.Int,
  }),
  Schema.Struct({ state: Schema.Literal("WARNING"), message: Schema.String }),
  Schema.Struct({ state: Schema.Literal("DOWN") }),
])

const decodeStatus = Schema.decodeUnknownSync(StatusJson)
const encodeStatus = Schema.encodeSync(StatusJson)

/** Throws if the stored status has another shape. */
export const toEvent = (row: EventRow): ServiceEvent => ({
  id: row.id,
  hostName: row.hostName,
  serviceName: row.serviceName,
  owningTeamName: row.owningTeamName,
  repoId: row.repoId,
  timestamp: row.timestamp,
  receivedTimestamp: row.receivedTimestamp,
  status: decodeStatus(row.status),
})

export const toEventRow = (event: ServiceEvent): EventRow => ({
  ...event,
  status: encodeStatus(event.status),
})

export const toLatestRow = (event: ServiceEvent): typeof latestEvents.$inferSelect => ({
  ...toEventRow(event),
  teamKey: foldCase(event.owningTeamName),
})
