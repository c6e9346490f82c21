import { Cause, Clock, Effect, type Layer, Logger } from "effect"
import type { OutputStream } from "../../support/standard-streams.ts"
import { type StatusOutput, statusOutput } from "./status-output.ts"

export interface SyncOutput extends StatusOutput {
  /** Prints what is logged, such as a wait for GitHub, as plain lines. */
  readonly logger: Layer.Layer<never>
}

/** A terminal shows progress in place. A file or a pipe gets a line at this pace, if at all. */
const PROGRESS_MILLIS = { terminal: 100, file: 10_000 }

/** A terminal always shows progress. `printsProgress` says whether a file or a pipe gets it too. */
export const makeSyncOutput = (stderr: OutputStream, printsProgress: boolean): SyncOutput => {
  const output = statusOutput(stderr)
  const { isTTY } = stderr
  let shownAt = isTTY ? 0 : Date.now()
  const lines = Logger.make(({ message, cause }) => {
    const details = cause.reasons.length > 0 ? Cause.pretty(cause).split("\n") : []
    Effect.runSync(output.print([[message].flat().join(" "), ...details]))
  })
  return {
    print: (printed) => output.print(printed),
    showProgress: Effect.fnUntraced(function* (line) {
      const now = yield* Clock.currentTimeMillis
      if (now - shownAt < PROGRESS_MILLIS[isTTY ? "terminal" : "file"]) return
      shownAt = now
      if (isTTY) yield* output.showProgress(line)
      else if (printsProgress) yield* output.print([line])
    }),
    logger: Logger.layer([lines]),
  }
}
