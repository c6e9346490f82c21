import { Context, Effect } from "effect"

/** Why a source could not be synced, in whole or in part. */
export interface SyncProblem {
  /** One line that tells a person what went wrong and what to do. It never holds a secret. */
  readonly message: string
  /** What to grant, in the source's own words, if that is the cure. */
  readonly missingPermission?: string | undefined
  /** The source is away or rate-limiting, so a later attempt may succeed. */
  readonly isUnavailable?: boolean | undefined
  /** The source has refused the credentials or the name, so every later attempt would fail too. */
  readonly isPermanent?: boolean | undefined
}

export const combineProblems = (problems: readonly SyncProblem[]): SyncProblem => {
  const distinct = (texts: string[]): string[] => [...new Set(texts)]
  const permissions = problems.flatMap(({ missingPermission }) => missingPermission ?? [])
  return {
    message: distinct(problems.map(({ message }) => message)).join(" "),
    missingPermission: distinct(permissions).join(", ") || undefined,
    isUnavailable: problems.some(({ isUnavailable }) => isUnavailable),
  }
}

/** What one round of one source came to. */
export interface SyncReport {
  /** Undefined if the round broke off. */
  readonly counts: Readonly<Record<string, number>> | undefined
  /** What was skipped or guessed. Unlike a problem, a warning fails no round. */
  readonly warnings: readonly string[]
  readonly problem?: SyncProblem | undefined
  /** The source's rate limit has left work for a later round. */
  readonly isCutShort?: boolean
}

/** Where a long round says how far it has come. By default nobody listens. */
export const Progress = Context.Reference<(line: string) => Effect.Effect<void>>("Progress", {
  defaultValue: () => () => Effect.void,
})

export const reportProgress = (line: string): Effect.Effect<void> =>
  Progress.use((show) => show(line))
