import { Context } from "effect"
import type { EventId } from "./service-event.ts"

/** Makes the id of an event that came without one. */
export class EventIds extends Context.Service<EventIds, () => EventId>()("EventIds") {}
