import { Effect } from "effect"
import { type EventFilterInput, parseEventFilter } from "../../domain/monitoring/event-filter.ts"
import {
  type ServiceEventPage,
  ServiceEventRepository,
} from "../../domain/monitoring/service-event-repository.ts"
import type { EventSelection, ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type ListHealthError = PageError | ValidationFailed | FetchFailed

export const listHealth = useCase(
  "listHealth",
  "read",
)(function* <Field extends keyof ServiceEvent = keyof ServiceEvent>(
  input: PageInput & { readonly filter?: Optional<EventFilterInput> },
  fields?: EventSelection<Field>,
): Effect.fn.Return<ServiceEventPage<Field>, ListHealthError, ServiceEventRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const filter = yield* Effect.fromResult(parseEventFilter(input.filter))
  const events = yield* ServiceEventRepository
  return yield* events.listLatest(filter, range, fields)
})
