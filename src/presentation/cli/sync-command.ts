import { Console, type Duration, Effect, type Layer, Result, Schedule, Stream } from "effect"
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

/** `ports` is built anew for each round, so that nothing is held during a pause. */
export const syncCommand = (
  options: SyncOptions,
  ports: Layer.Layer<GitHub | RepoRepository, { readonly message: string }>,
): CommandRun => {
  const round = Effect.provide(syncOnce(options), ports)
  if (options.every === undefined) return round
  return round.pipe(
    Effect.catch(({ message }) => Console.error(message)),
    Effect.catchDefect(Effect.logError),
    Effect.repeat(Schedule.spaced(options.every)),
    Effect.as("done"),
  )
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
        `Not pruned: ${spared} that GitHub may only be hiding. Check GITHUB_TOKEN.`,
      )
    }
    const summary = Object.entries(counts).map(([name, count]) => `${count} ${name}`)
    yield* Console.log(json ? JSON.stringify(counts) : summary.join(", "))
    return counts.rejected === 0 ? "done" : "failed"
  })
