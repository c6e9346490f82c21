import { Clock, Effect, Result } from "effect"
import { GitHubFailed, withoutLongWaits } from "../../domain/catalog/github.ts"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import { GitHubSboms } from "../../domain/dependencies/github-sboms.ts"
import { attemptOf, type QueuedRepo, ReportQueue } from "../../domain/dependencies/report-queue.ts"
import { checkTotalSize } from "../../domain/dependencies/sbom-files.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant, instantFromMillis } from "../../domain/shared/instant.ts"
import {
  reportProgress,
  type SyncProblem,
  type SyncReport,
} from "../../domain/shared/sync-report.ts"
import { foldCase } from "../../domain/shared/text.ts"
import { useCase } from "../use-case.ts"

export type SyncDependenciesError = FetchFailed | SaveFailed

/** So many failures in a row are likely to have one cause, and more tries would waste the limit. */
const MAX_FAILURES_IN_A_ROW = 3

/**
 * Stores GitHub's SBOM for each of the organisation's repos in the queue, until that is empty or the
 * rate limit is reached. Without `retries`, it takes only the repos with a new push.
 */
export const syncDependencies = useCase(
  "syncDependencies",
  "write",
)(function* (
  org: string,
  { retries }: { readonly retries: boolean },
): Effect.fn.Return<
  SyncReport,
  SyncDependenciesError,
  GitHubSboms | ReportQueue | DependencyRepository
> {
  const queue = yield* ReportQueue
  const orgKey = foldCase(org)
  const retriesBefore = retries ? yield* currentInstant : null
  const counts = { stored: 0, graphOff: 0, failed: 0 }
  const warnings: string[] = []
  let problem: SyncProblem | undefined
  let isCutShort = false

  for (let failuresInARow = 0; failuresInARow < MAX_FAILURES_IN_A_ROW;) {
    const repo = yield* queue.first(orgKey, retriesBefore)
    if (repo === undefined) break
    const result = yield* Effect.catchTag(
      Effect.map(storeReport(repo, warnings), Result.succeed),
      "GitHubFailed",
      (failure) => Effect.succeed(Result.fail(failure)),
    )
    if (Result.isFailure(result)) {
      const { message, missingPermission, isUnavailable, isRateLimited = false } = result.failure
      isCutShort = isRateLimited
      if (isCutShort) break
      if (problem) warnings.push(problem.message)
      // One repo that always times out is no outage, and must not bring the next round forward.
      const isOutage = isUnavailable && failuresInARow === MAX_FAILURES_IN_A_ROW - 1
      problem = {
        message: `${repo.fullName}: ${message}`,
        missingPermission,
        isUnavailable: isOutage,
      }
    }
    const outcome = Result.getOrElse(result, () => "failed" as const)
    yield* queue.record(attemptOf(repo, outcome, yield* Clock.currentTimeMillis))
    failuresInARow = outcome === "failed" ? failuresInARow + 1 : 0
    counts[outcome]++
    yield* reportProgress(`${counts.stored + counts.graphOff + counts.failed} repos asked`)
  }

  yield* DependencyRepository.use((dependencies) => dependencies.optimize)
  const pending = yield* countPendingReports(orgKey)
  const withoutGraph = yield* queue.countWithoutGraph(orgKey)
  if (withoutGraph > 0) {
    warnings.unshift(
      `Repos whose dependency graph is off, or hidden from the token: ${withoutGraph}`,
    )
  }
  if (isCutShort) warnings.push("GitHub's rate limit is reached. A later round goes on from here.")
  return { counts: { ...counts, pending }, warnings, problem, isCutShort }
})

/** Includes the repos that have failed this very moment. */
export const countPendingReports = Effect.fnUntraced(function* (
  ownerKey: string,
): Effect.fn.Return<number, FetchFailed, ReportQueue> {
  const retriesBefore = instantFromMillis((yield* Clock.currentTimeMillis) + 1)
  return yield* ReportQueue.use((queue) => queue.count(ownerKey, retriesBefore))
})

const storeReport = Effect.fnUntraced(function* (
  { id, fullName }: QueuedRepo,
  warnings: string[],
): Effect.fn.Return<
  "stored" | "graphOff",
  GitHubFailed | SaveFailed,
  GitHubSboms | DependencyRepository
> {
  const sbom = yield* GitHubSboms.use((github) => withoutLongWaits(github.fetch(fullName)))
  if (sbom === undefined) return "graphOff"
  yield* Effect.mapError(
    Effect.fromResult(checkTotalSize([sbom])),
    ({ message }) => new GitHubFailed({ message }),
  )
  // A repo with no manifests is common, and the warning that its list is empty would be noise.
  if (sbom.dependencies.length > 0) {
    warnings.push(...sbom.warnings.map((line) => `${fullName}: ${line}`))
  }
  const dependencies = yield* DependencyRepository
  // A repo that was erased meanwhile has left the queue too.
  yield* Effect.catchTag(
    dependencies.saveFromGitHub(id, sbom.dependencies, yield* currentInstant),
    "NotFound",
    () => Effect.void,
  )
  return "stored"
})
