import { Effect, Schedule, type Scope } from "effect"
import { catchUp, type CatchUpPorts } from "../../application/alerts/catch-up.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { Progress } from "../../domain/shared/sync-report.ts"
import { StandardStreams } from "../../support/standard-streams.ts"
import { makeSyncOutput } from "./sync-output.ts"

/** Works off the queues, which after an upgrade can take minutes, and shows how far it has come. */
export const catchUpVisibly: Effect.Effect<void, SaveFailed, CatchUpPorts> = Effect.gen(
  function* () {
    const output = makeSyncOutput((yield* StandardStreams).stderr, true)
    yield* catchUp.pipe(
      Effect.provideService(Progress, output.showProgress),
      Effect.ensuring(output.print([])),
    )
  },
)

/** Takes over what a killed command or another server leaves in the queues, until the scope closes. */
export const keepCaughtUp: Effect.Effect<void, never, CatchUpPorts | Scope.Scope> = catchUp.pipe(
  Effect.catch(({ message }) => Effect.logWarning(`Cannot update alerts. ${message}`)),
  Effect.schedule(Schedule.spaced("30 seconds")),
  Effect.forkScoped,
  Effect.asVoid,
)
