import { constants } from "node:os"
import { Cause, Effect, Exit, Logger } from "effect"
import { CurrentCaller, WRITER } from "../../domain/shared/access.ts"
import { errorIn } from "../shared/errors.ts"

/**
 * The work of one command. It succeeds with "failed" when it has already told the user why;
 * an error's message is printed for it.
 */
export type CommandRun<Requirements = never> = Effect.Effect<
  "done" | "failed",
  { readonly message: string },
  Requirements
>

export const EXIT_STATUS = { done: 0, failed: 1, wrongUsage: 2 } as const

/**
 * Runs a command and sets the exit status. SIGINT and SIGTERM interrupt it, so that all it holds is
 * released. That is the normal end of a command that `runsUntilStopped`, and a failure of any other.
 */
export const runCommand = async (
  command: CommandRun,
  { runsUntilStopped = false } = {},
): Promise<void> => {
  const stop = new AbortController()
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.once(signal, () => stop.abort(128 + constants.signals[signal]))
  }
  const exit = await Effect.runPromiseExit(
    command.pipe(
      // Whoever can run a command can reach the database itself.
      Effect.provideService(CurrentCaller, WRITER),
      Effect.provideService(Logger.LogToStderr, true),
    ),
    { signal: stop.signal },
  )

  if (Exit.isSuccess(exit)) {
    process.exitCode = EXIT_STATUS[exit.value]
  } else if (Cause.hasInterruptsOnly(exit.cause)) {
    process.exitCode = runsUntilStopped ? EXIT_STATUS.done : Number(stop.signal.reason)
  } else {
    console.error(errorIn(exit.cause)?.message ?? Cause.pretty(exit.cause))
    process.exitCode = EXIT_STATUS.failed
  }
}
