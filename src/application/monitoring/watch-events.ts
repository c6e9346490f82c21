import { Effect, type Scope, Stream } from "effect"
import {
  type EventFilterInput,
  matchesEventFilter,
  parseEventFilter,
} from "../../domain/monitoring/event-filter.ts"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import { EventsMissed, type ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { GAP } from "../../domain/shared/feed.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type WatchEventsError = ValidationFailed | FetchFailed

/** The new events that match, from now until the scope closes or one may have been missed. */
export const watchEvents = useCase(
  "watchEvents",
  "read",
)(function* (
  rawFilter: Optional<EventFilterInput>,
): Effect.fn.Return<
  Stream.Stream<ServiceEvent, EventsMissed>,
  WatchEventsError,
  ServiceEventRepository | Scope.Scope
> {
  const filter = yield* Effect.fromResult(parseEventFilter(rawFilter))
  const events = yield* ServiceEventRepository
  // Only ids wait in the backlog, since a backlog of whole events could take megabytes.
  const ids = yield* events.recorded((event) =>
    matchesEventFilter(event, filter) ? event.id : undefined,
  )
  return ids.pipe(
    // A gap travels as a value until here, so that the events before it are still delivered.
    Stream.mapEffect(
      (id): Effect.Effect<ServiceEvent | typeof GAP> =>
        id === GAP ? Effect.succeed(GAP) : Effect.orElseSucceed(events.findById(id), () => GAP),
      { concurrency: 100 },
    ),
    Stream.flatMap((event) =>
      event === GAP
        ? Stream.fail(
            new EventsMissed({
              message:
                "Some events were missed. Subscribe again, then fetch them with serviceEvents.",
            }),
          )
        : Stream.succeed(event),
    ),
  )
})
