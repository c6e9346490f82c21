import { Data } from "effect"

/** The process cannot begin its work. The message is one line that tells a person what to change. */
export class StartupFailed extends Data.TaggedError("StartupFailed")<{
  readonly message: string
  /** Set where it is certain that trying again later cannot help. */
  readonly isPermanent?: boolean
}> {}

export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : String(thrown)
