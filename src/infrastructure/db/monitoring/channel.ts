import { Schema } from "effect"
import type { EventId } from "../../../domain/monitoring/service-event.ts"
import { type Channel, channel } from "../query/channel.ts"

/** Announces ids alone, since an event can be larger than a payload. */
export const eventChannel: Channel<EventId> = channel(
  "repodex_events",
  Schema.String.pipe(Schema.brand("EventId")),
)

/** How many announced ids may wait to be read. Only a database that stalls lets so many gather. */
export const MAX_UNREAD_IDS = 100_000
