import { Effect, Result, Stream } from "effect"
import type { GitHub } from "../../domain/catalog/github.ts"
import { reportProgress, type SyncReport } from "../../domain/shared/sync-report.ts"
import { syncRepos, type SyncRequest } from "./sync-repos.ts"
import type { RevisePorts } from "./revise-repos.ts"

/** Syncs repos, and sums up the outcomes. A round that breaks off still names the rejected ones. */
export const reportRepoSync = Effect.fnUntraced(function* (
  request: SyncRequest,
): Effect.fn.Return<SyncReport, never, GitHub | RevisePorts> {
  const counts = { read: 0, created: 0, updated: 0, unchanged: 0, rejected: 0, gone: 0 }
  const warnings: string[] = []
  let spared = 0

  const ended = yield* syncRepos(request).pipe(
    Stream.runForEachArray((synced) => {
      for (const { fullName = "A repo from GitHub", outcome } of synced) {
        if (Result.isFailure(outcome)) warnings.push(`${fullName}: ${outcome.failure.message}`)
        const result = Result.getOrElse(outcome, () => "rejected" as const)
        if (result === "spared") spared++
        else if (result === "unconfirmed") warnings.push(unconfirmed(fullName))
        else counts[result]++
      }
      counts.read = counts.created + counts.updated + counts.unchanged + counts.rejected
      return reportProgress(`${counts.read} repos read`)
    }),
    Effect.result,
  )
  if (Result.isFailure(ended)) return { counts: undefined, warnings, problem: ended.failure }

  if (spared > 0) {
    warnings.push(
      `Not pruned: ${spared} that GitHub may only be hiding. Use an owner's GITHUB_TOKEN, or --token-sees-all if yours sees every private repo.`,
    )
  }
  return { counts, warnings }
})

const unconfirmed = (fullName: string): string =>
  `${fullName}: not pruned. GitHub no longer lists it, but its look-up by id does not work, so it is not known whether the repo was deleted or moved. If it was deleted, call deleteGitHubRepo.`
