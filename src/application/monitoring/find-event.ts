import { Effect } from "effect"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import { parseEventId, type ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed, InvalidId, NotFound } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindEventError = InvalidId | NotFound | FetchFailed

export const findEvent = useCase(
  "findEvent",
  "read",
)(function* (
  rawId: string,
): Effect.fn.Return<ServiceEvent, FindEventError, ServiceEventRepository> {
  const id = yield* Effect.fromResult(parseEventId(rawId))
  const events = yield* ServiceEventRepository
  return yield* events.findById(id)
})
