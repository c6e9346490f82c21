import { Effect } from "effect"
import type { OutputStream } from "../../support/standard-streams.ts"

export interface StatusOutput {
  /** Prints lines that stay, in place of any progress. */
  print(lines: readonly string[]): Effect.Effect<void>
  /** Shows a line until the next output, and only on a terminal. */
  readonly showProgress: (line: string) => Effect.Effect<void>
}

const ERASE_LINE = "\r\x1b[K"
const DEFAULT_COLUMNS = 80

/** Messages for a person. They may quote files, so nothing in them can steer the terminal. */
export const statusOutput = (
  stream: Pick<OutputStream, "write" | "isTTY" | "columns">,
): StatusOutput => {
  const write = (text: string): Effect.Effect<void> =>
    Effect.sync(() => {
      stream.write(stream.isTTY ? ERASE_LINE + text : text)
    })
  return {
    print: (lines) => write(lines.map((line) => `${escapeControls(line)}\n`).join("")),
    showProgress: (line) =>
      stream.isTTY
        ? write(escapeControls(line).slice(0, (stream.columns || DEFAULT_COLUMNS) - 1))
        : Effect.void,
  }
}

const escapeControls = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  )
