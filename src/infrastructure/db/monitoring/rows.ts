import { getTableColumns } from "drizzle-orm"
import type { ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { latestEvents } from "./tables.ts"

export type LatestRow = typeof latestEvents.$inferSelect

const { teamKey, ...entityColumns } = getTableColumns(latestEvents)

/** Selecting these yields a `ServiceEvent`. A row of `events` is one as it stands. */
export const latestEventColumns = entityColumns satisfies Record<keyof ServiceEvent, unknown>

export const toLatestRow = (event: ServiceEvent): LatestRow => ({
  ...event,
  teamKey: foldCase(event.owningTeamName),
})
