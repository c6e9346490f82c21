import { Cause, Console, Context, Effect, Exit, Logger } from "effect"
import { CurrentCaller, WRITER } from "../../domain/shared/access.ts"
import { errorIn } from "../shared/errors.ts"
import type { Invocation } from "./invocation.ts"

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

export interface RunOptions {
  /** Being stopped is the normal end of such a command, and a failure of any other. */
  readonly runsUntilStopped?: boolean
}

/** Runs the command that the arguments name. */
export type Run = (command: CommandRun, options?: RunOptions) => Promise<void>

/** Runs a command and returns its exit status. `stop` interrupts it, so that all it holds is released. */
export const exitStatusOf = async (
  command: CommandRun,
  { stop, context }: Invocation,
  { runsUntilStopped = false }: RunOptions = {},
): Promise<number> => {
  const exit = await Effect.runPromiseExitWith(context)(
    command.pipe(
      // Whoever can run a command can reach the database itself.
      Effect.provideService(CurrentCaller, WRITER),
      Effect.provideService(Logger.LogToStderr, true),
    ),
    { signal: stop },
  )

  if (Exit.isSuccess(exit)) return EXIT_STATUS[exit.value]
  if (Cause.hasInterruptsOnly(exit.cause)) {
    return runsUntilStopped ? EXIT_STATUS.done : Number(stop.reason)
  }
  const message = errorIn(exit.cause)?.message ?? Cause.pretty(exit.cause)
  Context.get(context, Console.Console).error(message)
  return EXIT_STATUS.failed
}
