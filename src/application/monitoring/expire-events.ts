import { Clock, Duration, Effect } from "effect"
import { ServiceEventRepository } from "../../domain/monitoring/service-event-repository.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { instantFromMillis } from "../../domain/shared/instant.ts"
import { useCase } from "../use-case.ts"

export type ExpireEventsError = SaveFailed

/** Removes the events older than `retention`, but no service's latest. Returns how many. */
export const expireEvents = useCase(
  "expireEvents",
  "write",
)(function* (
  retention: Duration.Duration,
): Effect.fn.Return<number, ExpireEventsError, ServiceEventRepository> {
  const now = yield* Clock.currentTimeMillis
  const cutoff = instantFromMillis(now - Duration.toMillis(retention))
  const events = yield* ServiceEventRepository
  let total = 0
  for (;;) {
    const removed = yield* events.removeBefore(cutoff, EVENTS_PER_TRANSACTION)
    total += removed
    if (removed < EVENTS_PER_TRANSACTION) return total
  }
})

const EVENTS_PER_TRANSACTION = 5000
