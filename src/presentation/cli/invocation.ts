import { constants } from "node:os"
import { Context } from "effect"

/** What one run of the program takes from outside. */
export interface Invocation {
  readonly args: readonly string[]
  /** Aborts to stop the command. If that cuts the command short, `stop.reason` is the exit status. */
  readonly stop: AbortSignal
  /** The settings, the console and the standard streams. Each defaults to the process's own. */
  readonly context: Context.Context<never>
}

/** Takes the process's arguments, and installs handlers for SIGINT and SIGTERM that abort `stop`. */
export const thisProcess = (): Invocation => {
  const stop = new AbortController()
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.once(signal, () => stop.abort(128 + constants.signals[signal]))
  }
  return { args: process.argv.slice(2), stop: stop.signal, context: Context.empty() }
}
