import { Effect } from "effect"
import { eventCursors, type EventPosition } from "../../domain/monitoring/event-cursors.ts"
import { type EventFilterInput, parseEventFilter } from "../../domain/monitoring/event-filter.ts"
import {
  type ServiceEventConnection,
  ServiceEventRepository,
} from "../../domain/monitoring/service-event-repository.ts"
import type {
  EventSelection,
  EventWith,
  ServiceEvent,
} from "../../domain/monitoring/service-event.ts"
import {
  type ConnectionInput,
  fetchConnection,
  parseSlice,
  type SliceError,
} from "../../domain/shared/connection.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type BrowseEventsError = SliceError | FetchFailed

export const browseEvents = useCase(
  "browseEvents",
  "read",
)(function* <Field extends keyof ServiceEvent = keyof ServiceEvent>(
  input: ConnectionInput & { readonly filter?: Optional<EventFilterInput> },
  fields?: EventSelection<Field>,
): Effect.fn.Return<ServiceEventConnection<Field>, BrowseEventsError, ServiceEventRepository> {
  const filter = yield* Effect.fromResult(parseEventFilter(input.filter))
  const slice = yield* Effect.fromResult(parseSlice(input, eventCursors))
  const events = yield* ServiceEventRepository
  const read = fields && [...fields, "timestamp" as const, "id" as const]
  return yield* fetchConnection<EventWith<Field | "timestamp" | "id">, EventPosition>(
    slice,
    eventCursors,
    (part) => events.slice(filter, part, read),
  )
})
