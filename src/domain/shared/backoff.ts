import { Clock, type Duration, Effect, Pull, Schedule } from "effect"

/** Gives a schedule's next pause without sleeping it, or undefined once the schedule has ended. */
export type Backoff = Effect.Effect<Duration.Duration | undefined>

/** Starts a schedule, for a loop whose pause may be replaced or cut short, as `Effect.retry`'s cannot. */
export const startBackoff = (schedule: Schedule.Schedule<unknown>): Effect.Effect<Backoff> =>
  Effect.map(Schedule.toStep(schedule), (step) =>
    Clock.currentTimeMillis.pipe(
      Effect.flatMap((now) => step(now, undefined)),
      Effect.map(([, pause]) => pause),
      Pull.catchDone(() => Effect.undefined),
    ),
  )

/** Pauses that double from `first` up to `longest`. */
export const doubling = (
  first: Duration.Input,
  longest: Duration.Input,
): Schedule.Schedule<unknown> =>
  Schedule.min([Schedule.exponential(first), Schedule.spaced(longest)])
