import type { Readable, Writable } from "node:stream"
import { Context } from "effect"

/** The last two are set only for a terminal. */
export type OutputStream = Writable & { readonly isTTY?: boolean; readonly columns?: number }

export const StandardStreams = Context.Reference<{
  readonly stdin: Readable
  readonly stdout: OutputStream
  readonly stderr: OutputStream
}>("StandardStreams", { defaultValue: () => process })
