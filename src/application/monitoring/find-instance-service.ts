import { Effect } from "effect"
import { ServiceRepository } from "../../domain/monitoring/service-repository.ts"
import type { InstanceHealth, Service } from "../../domain/monitoring/service.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type FindInstanceServiceError = FetchFailed

/** If the service has been retired since the instance was read, it is as that instance shows it. */
export const findInstanceService = useCase(
  "findInstanceService",
  "read",
)(function* ({
  serviceName,
  latest,
}: InstanceHealth): Effect.fn.Return<Service, FindInstanceServiceError, ServiceRepository> {
  const services = yield* ServiceRepository
  return yield* Effect.catchTag(services.find(serviceName), "NotFound", () =>
    Effect.succeed({ name: serviceName, state: latest.status.state }),
  )
})
