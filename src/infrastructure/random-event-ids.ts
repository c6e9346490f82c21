import { randomUUID } from "node:crypto"
import { Layer } from "effect"
import { EventIds } from "../domain/monitoring/event-ids.ts"
import type { EventId } from "../domain/monitoring/service-event.ts"

export const randomEventIds: Layer.Layer<EventIds> = Layer.succeed(
  EventIds,
  () => randomUUID() as EventId,
)
