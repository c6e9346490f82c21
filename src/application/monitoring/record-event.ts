import { Effect } from "effect"
import { EventIds } from "../../domain/monitoring/event-ids.ts"
import { parseServiceEvent, type ServiceEventInput } from "../../domain/monitoring/event-input.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import type { ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { within } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type RecordEventError = ValidationFailed | SaveFailed

export const recordEvent = useCase(
  "recordEvent",
  "write",
)(function* (
  input: ServiceEventInput,
): Effect.fn.Return<ServiceEvent, RecordEventError, ServiceEventRepository | EventIds> {
  const arrival = { now: yield* currentInstant, newId: yield* EventIds }
  const event = yield* Effect.fromResult(within("input", parseServiceEvent(input, arrival)))
  const events = yield* ServiceEventRepository
  const [stored] = yield* events.record([event] as const)
  return stored
})
