import { Clock, Effect } from "effect"
import { GitHubFailed, withoutLongWaits } from "../../domain/catalog/github.ts"
import type { RepoFullName, RepoId } from "../../domain/catalog/repo.ts"
import { GitHubSboms } from "../../domain/dependencies/github-sboms.ts"
import {
  attemptOf,
  hasExpired,
  isOverdue,
  nextPollAt,
  type OpenReport,
  type QueuedRepo,
  type ReportOutcome,
  ReportQueue,
  type ReportRequest,
} from "../../domain/dependencies/report-queue.ts"
import { checkTotalSize, type Sbom } from "../../domain/dependencies/sbom-files.ts"
import { gitHubDraft } from "../../domain/dependencies/snapshot-draft.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant, type Instant, instantFromMillis } from "../../domain/shared/instant.ts"
import { type ManifestPorts, storeManifests } from "./store-manifests.ts"

export type ReportPorts = GitHubSboms | ReportQueue | ManifestPorts

/** What one call to GitHub came to. The queue already reflects it. */
export type StepResult =
  | { readonly outcome: "stored"; readonly warnings: readonly string[] }
  | { readonly outcome: "failed"; readonly failure: GitHubFailed }
  /** "unfinished" is a report that is still open, or that has to be requested again. */
  | { readonly outcome: "graphOff" | "unfinished" | "rateLimited" }

export type Step = Effect.Effect<StepResult & { fullName: RepoFullName }, SaveFailed, ReportPorts>

/** A round waits no longer than this for a poll, and leaves the report to a later one. */
export const MAX_POLL_WAIT_MILLIS = 60_000

/** Asks GitHub to make a repo's report. */
export const requestReport: (repo: QueuedRepo) => Step = Effect.fnUntraced(function* (repo) {
  const { id: repoId, pushedAt, fullName } = repo
  const request = { repoId, pushedAt, requestedAt: yield* currentInstant }
  const result = yield* Effect.catchTag(start(request, fullName), "GitHubFailed", (failure) =>
    fail(request, failure),
  )
  return { ...result, fullName }
})

/** Polls an open report once, and stores it if it is ready. */
export const pollReport = (
  { fullName, ...report }: OpenReport & { readonly fullName: RepoFullName },
  roundStartedAt: Instant,
): Step =>
  collect(report, roundStartedAt).pipe(
    Effect.catchTag("GitHubFailed", (failure) => failPoll(report, failure)),
    Effect.map((result) => ({ ...result, fullName })),
  )

type Attempt = Effect.fn.Return<StepResult, GitHubFailed | SaveFailed, ReportPorts>

const start = Effect.fnUntraced(function* (
  request: ReportRequest,
  fullName: RepoFullName,
): Attempt {
  const response = yield* GitHubSboms.use((github) => withoutLongWaits(github.request(fullName)))
  switch (response.status) {
    case "ready":
      return yield* store(request, response.sbom)
    case "started":
      return yield* pollLater({ ...request, url: response.url })
    case "graphOff":
      yield* record(request, "graphOff")
      return { outcome: "graphOff" }
  }
})

const collect = Effect.fnUntraced(function* (report: OpenReport, roundStartedAt: Instant): Attempt {
  const now = yield* Clock.currentTimeMillis
  if (hasExpired(report, now)) return yield* requestAgain(report.repoId)
  const response = yield* GitHubSboms.use((github) => withoutLongWaits(github.poll(report.url)))
  switch (response.status) {
    case "ready":
      return yield* store(report, response.sbom)
    case "pending":
      return yield* isOverdue(report, now)
        ? new GitHubFailed({ message: "GitHub's SBOM was not ready after an hour" })
        : pollLater(report)
    case "lost":
      // Asking again at once for a report that this round requested could go on without end.
      return yield* report.requestedAt < roundStartedAt
        ? requestAgain(report.repoId)
        : new GitHubFailed({ message: "GitHub does not find the SBOM that it has just started" })
  }
})

const store = Effect.fnUntraced(function* (request: ReportRequest, sbom: Sbom): Attempt {
  yield* Effect.mapError(
    Effect.fromResult(checkTotalSize([sbom])),
    ({ message }) => new GitHubFailed({ message }),
  )
  // A repo that was deleted meanwhile has left the queue too.
  yield* Effect.catchTag(
    storeManifests(gitHubDraft(request.repoId, sbom)),
    "NotFound",
    () => Effect.void,
  )
  yield* record(request, "stored")
  // A repo with no manifests is common, and the warning that its list is empty would be noise.
  return { outcome: "stored", warnings: sbom.dependencies.length > 0 ? sbom.warnings : [] }
})

type Update = Effect.fn.Return<StepResult, SaveFailed, ReportQueue>

const pollLater = Effect.fnUntraced(function* (report: Omit<OpenReport, "pollAt">): Update {
  const pollAt = nextPollAt(report, yield* Clock.currentTimeMillis)
  yield* ReportQueue.use((queue) => queue.keepOpen({ ...report, pollAt }))
  return { outcome: "unfinished" }
})

const requestAgain = Effect.fnUntraced(function* (repoId: RepoId): Update {
  yield* ReportQueue.use((queue) => queue.discardOpen(repoId))
  return { outcome: "unfinished" }
})

/**
 * An outage does not spoil a report, so its address is kept for a later round. One that is overdue
 * is given up, since the report itself may be what GitHub fails on.
 */
const failPoll = Effect.fnUntraced(function* (report: OpenReport, failure: GitHubFailed): Update {
  const now = yield* Clock.currentTimeMillis
  const isOutage = failure.isUnavailable && !failure.isRateLimited
  if (!isOutage || isOverdue(report, now)) return yield* fail(report, failure)
  const pollAt = instantFromMillis(now + 2 * MAX_POLL_WAIT_MILLIS)
  yield* ReportQueue.use((queue) => queue.keepOpen({ ...report, pollAt }))
  return { outcome: "failed", failure }
})

/** A rate limit is not the repo's failure, and leaves the queue as it is. */
const fail = Effect.fnUntraced(function* (request: ReportRequest, failure: GitHubFailed): Update {
  if (failure.isRateLimited) return { outcome: "rateLimited" }
  yield* record(request, "failed")
  return { outcome: "failed", failure }
})

const record = Effect.fnUntraced(function* (request: ReportRequest, outcome: ReportOutcome) {
  const attempt = attemptOf(request, outcome, yield* Clock.currentTimeMillis)
  yield* ReportQueue.use((queue) => queue.record(attempt))
})
