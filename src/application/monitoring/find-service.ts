import { Effect } from "effect"
import { EVENT_LIMITS, type ServiceName } from "../../domain/monitoring/service-event.ts"
import { ServiceRepository } from "../../domain/monitoring/service-repository.ts"
import type { Service } from "../../domain/monitoring/service.ts"
import type { FetchFailed, NotFound, ValidationFailed } from "../../domain/shared/errors.ts"
import { parseName } from "../../domain/shared/text.ts"
import { useCase } from "../use-case.ts"

export type FindServiceError = ValidationFailed | NotFound | FetchFailed

export const findService = useCase(
  "findService",
  "read",
)(function* (rawName: string): Effect.fn.Return<Service, FindServiceError, ServiceRepository> {
  const name = yield* Effect.fromResult(parseName<ServiceName>("name", rawName, EVENT_LIMITS.name))
  const services = yield* ServiceRepository
  return yield* services.find(name)
})
