import { Effect } from "effect"
import { EventIds } from "../../domain/monitoring/event-ids.ts"
import { parseServiceEvent, type ServiceEventInput } from "../../domain/monitoring/event-input.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import type { ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { MAX_BULK_INPUTS, parseList } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type RecordEventsError = ValidationFailed | SaveFailed

export const recordEvents = useCase(
  "recordEvents",
  "write",
)(function* (
  inputs: readonly ServiceEventInput[],
): Effect.fn.Return<readonly ServiceEvent[], RecordEventsError, ServiceEventRepository | EventIds> {
  const arrival = { now: yield* currentInstant, newId: yield* EventIds }
  const parsed = yield* Effect.fromResult(
    parseList("inputs", inputs, MAX_BULK_INPUTS, (input) => parseServiceEvent(input, arrival)),
  )
  const events = yield* ServiceEventRepository
  return yield* events.record(parsed)
})
