import { Result } from "effect"
import type { Cursors } from "../shared/connection.ts"
import { formatCursor, parseCursor } from "../shared/cursor.ts"
import { type Instant, parseInstant } from "../shared/instant.ts"
import { type EventId, parseEventId, type ServiceEvent } from "./service-event.ts"

export type EventPosition = readonly [timestamp: Instant, id: EventId]

const ORDER = "TIMESTAMP_DESC"

export const eventCursors: Cursors<Pick<ServiceEvent, "timestamp" | "id">, EventPosition> = {
  positionOf: ({ timestamp, id }) => [timestamp, id],
  format: (position) => formatCursor(ORDER, position),
  parse: (field, cursor) =>
    parseCursor(field, cursor, ORDER, ([timestamp = "", id = ""]) =>
      Result.getOrUndefined(Result.all([parseInstant(field, timestamp), parseEventId(id)])),
    ),
}
