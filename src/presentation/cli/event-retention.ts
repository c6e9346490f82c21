import { Duration, Effect, Schedule } from "effect"
import { expireEvents } from "../../application/monitoring/expire-events.ts"
import { setting, wholeNumber } from "../../support/setting.ts"

/** If a retention is set, removes old events now and every hour, until the scope closes. */
export const startEventRetention = Effect.gen(function* () {
  const days = yield* setting("REPODEX_EVENT_RETENTION_DAYS", wholeNumber(1, 36_500), undefined)
  if (days === undefined) return
  yield* expireEvents(Duration.days(days)).pipe(
    Effect.catch(({ message }) => Effect.logWarning(`Cannot remove old events. ${message}`)),
    Effect.repeat(Schedule.spaced("1 hour")),
    Effect.forkScoped,
  )
})
