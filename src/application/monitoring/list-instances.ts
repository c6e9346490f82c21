import { Effect } from "effect"
import type { EventSelection } from "../../domain/monitoring/service-event.ts"
import { ServiceRepository, type InstancePage } from "../../domain/monitoring/service-repository.ts"
import type { Service } from "../../domain/monitoring/service.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { useCase } from "../use-case.ts"

export type ListInstancesError = PageError | FetchFailed

export const listInstances = useCase(
  "listInstances",
  "read",
)(function* (
  service: Service,
  input: PageInput,
  fields?: EventSelection,
): Effect.fn.Return<InstancePage, ListInstancesError, ServiceRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const services = yield* ServiceRepository
  return yield* services.instancesOf(service.name, range, fields)
})
