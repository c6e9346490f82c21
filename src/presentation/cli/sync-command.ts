import { Console, type Duration, Effect, type Layer, Result, Stream } from "effect"
import { syncRepos, type SyncRequest } from "../../application/catalog/sync-repos.ts"
import type { GitHub } from "../../domain/catalog/github.ts"
import type { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { CommandRun } from "./run-command.ts"

export interface SyncOptions {
  readonly request: SyncRequest
  /** The pause between rounds. Undefined for a single round. */
  readonly every: Duration.Duration | undefined
  readonly json: boolean
}

interface RoundFailure {
  readonly message: string
  readonly isUnavailable?: boolean
  readonly isPermanent?: boolean
}

/** `ports` is built anew for each round, so that nothing is held during a pause. */
export const syncCommand = (
  options: SyncOptions,
  ports: Layer.Layer<GitHub | RepoRepository, RoundFailure>,
): CommandRun => {
  const round: Effect.Effect<"done" | "failed", RoundFailure> = Effect.provide(
    syncOnce(options),
    ports,
  )
  if (options.every === undefined) return round

  const roundIgnoring = (
    isTransient: (failure: RoundFailure) => boolean,
  ): Effect.Effect<unknown, RoundFailure> =>
    round.pipe(
      Effect.catchIf(isTransient, ({ message }) => Console.error(message)),
      Effect.catchDefect(Effect.logError),
    )
  // A failure of unknown cause counts as a bad setting in the first round, and as an outage later.
  const first = roundIgnoring(({ isUnavailable }) => isUnavailable === true)
  const later = roundIgnoring(({ isPermanent }) => isPermanent !== true)
  return Effect.andThen(first, Effect.forever(Effect.delay(later, options.every)))
}

const syncOnce = ({ request, json }: SyncOptions): CommandRun<GitHub | RepoRepository> =>
  Effect.gen(function* () {
    const counts = { read: 0, created: 0, updated: 0, unchanged: 0, rejected: 0, gone: 0 }
    let spared = 0

    yield* Stream.runForEach(syncRepos(request), ({ fullName, outcome }) => {
      const result = Result.getOrElse(outcome, () => "rejected" as const)
      if (result === "spared") spared++
      else counts[result]++
      return Result.isFailure(outcome)
        ? Console.error(`${fullName ?? "A repo from GitHub"}: ${outcome.failure.message}`)
        : Effect.void
    })
    counts.read = counts.created + counts.updated + counts.unchanged + counts.rejected

    if (spared > 0) {
      yield* Console.error(
        `Not pruned: ${spared} that GitHub may only be hiding. Use an owner's GITHUB_TOKEN, or --token-sees-all if yours sees every private repo.`,
      )
    }
    const summary = Object.entries(counts).map(([name, count]) => `${count} ${name}`)
    yield* Console.log(json ? JSON.stringify(counts) : summary.join(", "))
    return counts.rejected === 0 ? "done" : "failed"
  })
