import type { Effect } from "effect"
import type { ServiceInstance } from "../../domain/monitoring/service-event.ts"
import { ServiceRepository } from "../../domain/monitoring/service-repository.ts"
import type { Service } from "../../domain/monitoring/service.ts"
import { type FetchFailed, mustStillExist } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindInstanceServiceError = FetchFailed

export const findInstanceService = useCase(
  "findInstanceService",
  "read",
)(function* (
  instance: ServiceInstance,
): Effect.fn.Return<Service, FindInstanceServiceError, ServiceRepository> {
  const services = yield* ServiceRepository
  return yield* mustStillExist(services.find(instance.serviceName))
})
