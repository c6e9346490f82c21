import { Effect } from "effect"
import { eventCursors } from "../../domain/monitoring/event-cursors.ts"
import { type EventFilterInput, parseEventFilter } from "../../domain/monitoring/event-filter.ts"
import {
  type ServiceEventConnection,
  ServiceEventRepository,
} from "../../domain/monitoring/service-event-repository.ts"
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
)(function* (
  input: ConnectionInput & { readonly filter?: Optional<EventFilterInput> },
): Effect.fn.Return<ServiceEventConnection, BrowseEventsError, ServiceEventRepository> {
  const filter = yield* Effect.fromResult(parseEventFilter(input.filter))
  const slice = yield* Effect.fromResult(parseSlice(input, eventCursors))
  const events = yield* ServiceEventRepository
  return yield* fetchConnection(slice, eventCursors, (part) => events.slice(filter, part))
})
