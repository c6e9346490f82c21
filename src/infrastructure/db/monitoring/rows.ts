import { getTableColumns } from "drizzle-orm"
import { Struct } from "effect"
import type { EventSelection, ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { only } from "../query/fields.ts"
import { events, type latestEvents } from "./tables.ts"

export type LatestRow = Omit<typeof latestEvents.$inferSelect, "stateRank">

export type EventTable = typeof events | typeof latestEvents

/** The columns of a selection. The rows are typed as whole events, for the port to narrow. */
export const selectedEventColumns = <Table extends EventTable>(
  table: Table,
  fields: EventSelection,
): Pick<Table["_"]["columns"], keyof ServiceEvent> =>
  only<Table["_"]["columns"]>(
    getTableColumns(table),
    fields ? ["owningTeamName", "repoId", ...fields] : Struct.keys(eventColumns),
  )

const eventColumns = getTableColumns(events) satisfies Record<keyof ServiceEvent, unknown>

export const toLatestRow = (event: ServiceEvent): LatestRow => ({
  ...event,
  teamKey: foldCase(event.owningTeamName),
})
