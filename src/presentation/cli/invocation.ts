import { constants } from "node:os"
import { Context } from "effect"

/** What one run of the program takes from outside. */
export interface Invocation {
  readonly args: readonly string[]
  /** Its reason is the exit status of a command that it cuts short. */
  readonly stop: AbortSignal
  /** The settings, the console and the standard streams. Each defaults to the process's own. */
  readonly context: Context.Context<never>
}

/** SIGINT and SIGTERM stop it. */
export const thisProcess = (): Invocation => {
  const stop = new AbortController()
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.once(signal, () => stop.abort(128 + constants.signals[signal]))
  }
  return { args: process.argv.slice(2), stop: stop.signal, context: Context.empty() }
}
