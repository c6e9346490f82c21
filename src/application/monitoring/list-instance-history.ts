import { Effect } from "effect"
import type {
  EventSelection,
  EventView,
  ServiceInstance,
} from "../../domain/monitoring/service-event.ts"
import { ServiceRepository } from "../../domain/monitoring/service-repository.ts"
import type { FetchFailed, InvalidPageSize } from "../../domain/shared/errors.ts"
import { parsePageSize } from "../../domain/shared/paging.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type ListInstanceHistoryError = InvalidPageSize | FetchFailed

export const listInstanceHistory = useCase(
  "listInstanceHistory",
  "read",
)(function* (
  instance: ServiceInstance,
  first: Optional<number>,
  fields?: EventSelection,
): Effect.fn.Return<readonly EventView[], ListInstanceHistoryError, ServiceRepository> {
  const limit = yield* Effect.fromResult(parsePageSize("first", first))
  const services = yield* ServiceRepository
  return yield* services.historyOf(instance, limit, fields)
})
