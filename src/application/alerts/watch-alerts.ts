import { Effect, Function, Option, Schedule, type Scope, Stream } from "effect"
import { AlertRepository } from "../../domain/alerts/alert-repository.ts"
import type { AlertEvent } from "../../domain/alerts/alert.ts"
import type { AlertFilterInput } from "../../domain/packages/alert-filter.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"
import { type AlertFilterPorts, checkAlertFilter } from "./check-alert-filter.ts"

export type WatchAlertsError = ValidationFailed | FetchFailed

const EVENTS_AT_ONCE = 200

/**
 * The events of the matching alerts, in order, from now until the scope closes. A notice only says
 * that there is something to read, so a slow subscriber or a lost connection misses no event.
 */
export const watchAlerts = useCase(
  "watchAlerts",
  "read",
)(function* (
  input: Optional<AlertFilterInput>,
): Effect.fn.Return<
  Stream.Stream<AlertEvent, FetchFailed>,
  WatchAlertsError,
  AlertRepository | AlertFilterPorts | Scope.Scope
> {
  const filter = yield* checkAlertFilter("filter", input)
  const alerts = yield* AlertRepository
  const notices = yield* alerts.notices(Function.constTrue)
  let after = yield* alerts.lastEventId

  const readNext = Effect.gen(function* () {
    const through = yield* alerts.lastEventId
    const events = yield* alerts.eventsBetween({ after, through }, filter, EVENTS_AT_ONCE)
    const lastOfFullPage = events[EVENTS_AT_ONCE - 1]
    after = lastOfFullPage?.id ?? through
    const nextPage = Option.fromUndefinedOr(lastOfFullPage?.id)
    return [events, nextPage] as const
  }).pipe(Effect.retry({ while: (failure) => failure.isUnavailable, schedule: RETRIES }))

  // The notices that arrive together need only one read.
  return Stream.flatMap(Stream.chunks(notices), () => Stream.paginate(after, () => readNext))
})

const RETRIES = Schedule.spaced("2 seconds")
