import { Clock, Effect } from "effect"
import { ReportQueue } from "../../domain/dependencies/report-queue.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant, type Instant, instantFromMillis } from "../../domain/shared/instant.ts"
import {
  reportProgress,
  type SyncProblem,
  type SyncReport,
} from "../../domain/shared/sync-report.ts"
import { foldCase } from "../../domain/shared/text.ts"
import { useCase } from "../use-case.ts"
import {
  MAX_POLL_WAIT_MILLIS,
  pollReport,
  type ReportPorts,
  requestReport,
  type Step,
} from "./report-steps.ts"
import { optimizeAfterManifests } from "./store-manifests.ts"

export type SyncDependenciesError = FetchFailed | SaveFailed

/** So many failures in a row are likely to have one cause, and more tries would waste the limit. */
const MAX_FAILURES_IN_A_ROW = 3

/** So many reports are requested before any is polled, so that they share one wait. */
const BATCH_SIZE = 20

/** What a round has come to so far. */
interface Round {
  readonly counts: { stored: number; graphOff: number; failed: number }
  readonly warnings: string[]
  problem: SyncProblem | undefined
  isRateLimited: boolean
}

/**
 * Stores GitHub's SBOM for each of the organisation's repos in the queue, until that is empty or the
 * rate limit is reached. Without `retries`, it requests reports only of the repos with a new push.
 */
export const syncDependencies = useCase(
  "syncDependencies",
  "write",
)(function* (
  org: string,
  { retries }: { readonly retries: boolean },
): Effect.fn.Return<SyncReport, SyncDependenciesError, ReportPorts> {
  const queue = yield* ReportQueue
  const orgKey = foldCase(org)
  const startedAt = yield* currentInstant
  const round: Round = {
    counts: { stored: 0, graphOff: 0, failed: 0 },
    warnings: [],
    problem: undefined,
    isRateLimited: false,
  }
  const nextRequest = Effect.map(
    queue.first(orgKey, retries ? startedAt : null),
    (repo) => repo && requestReport(repo),
  )
  const poll = runSteps(round, nextPoll(orgKey, startedAt), Infinity)

  // The reports of earlier rounds come first, since the limit has been spent on them already.
  // Their failures do not end the round, or a few broken reports would starve every other repo.
  yield* poll
  let goesOn = !round.isRateLimited
  while (goesOn) {
    const requests = yield* runSteps(round, nextRequest, BATCH_SIZE)
    goesOn = (yield* poll) !== "stopped" && requests === "more"
  }

  yield* optimizeAfterManifests
  return yield* reportOf(round, orgKey)
})

/** Includes the repos that have failed this very moment. */
export const countPendingReports = Effect.fnUntraced(function* (
  ownerKey: string,
): Effect.fn.Return<number, FetchFailed, ReportQueue> {
  const retriesBefore = instantFromMillis((yield* Clock.currentTimeMillis) + 1)
  return yield* ReportQueue.use((queue) => queue.count(ownerKey, retriesBefore))
})

/** The poll that is due next, with the wait for it. Undefined if none is due soon. */
const nextPoll = Effect.fnUntraced(function* (
  ownerKey: string,
  roundStartedAt: Instant,
): Effect.fn.Return<Step | undefined, FetchFailed, ReportQueue> {
  const report = yield* ReportQueue.use((queue) => queue.firstOpen(ownerKey))
  if (report === undefined) return undefined
  const waitMillis = Date.parse(report.pollAt) - (yield* Clock.currentTimeMillis)
  if (waitMillis > MAX_POLL_WAIT_MILLIS) return undefined
  return Effect.delay(pollReport(report, roundStartedAt), Math.max(waitMillis, 0))
})

/** Runs up to `limit` steps, and notes their results. A rate limit or a run of failures stops it. */
const runSteps = Effect.fnUntraced(function* (
  round: Round,
  nextStep: Effect.Effect<Step | undefined, FetchFailed, ReportQueue>,
  limit: number,
): Effect.fn.Return<"done" | "more" | "stopped", SyncDependenciesError, ReportPorts> {
  const { counts, warnings } = round
  for (let steps = 0, failuresInARow = 0; steps < limit; steps++) {
    const step = yield* nextStep
    if (step === undefined) return "done"
    const result = yield* step
    failuresInARow = result.outcome === "failed" ? failuresInARow + 1 : 0
    const isLastFailure = failuresInARow === MAX_FAILURES_IN_A_ROW

    if (result.outcome === "rateLimited") {
      round.isRateLimited = true
      return "stopped"
    }
    if (result.outcome === "unfinished") continue
    if (result.outcome === "stored") {
      warnings.push(...result.warnings.map((line) => `${result.fullName}: ${line}`))
    }
    if (result.outcome === "failed") {
      const { message, missingPermission, isUnavailable } = result.failure
      if (round.problem) warnings.push(round.problem.message)
      round.problem = {
        message: `${result.fullName}: ${message}`,
        missingPermission,
        // One repo that always times out is no outage, and must not bring the next round forward.
        isUnavailable: isUnavailable && isLastFailure,
      }
    }
    counts[result.outcome]++
    yield* reportProgress(`${counts.stored + counts.graphOff + counts.failed} repos asked`)
    if (isLastFailure) return "stopped"
  }
  return "more"
})

/** What is said of the graphs comes from the queue, so a round with nothing to ask still says it. */
const reportOf = Effect.fnUntraced(function* (
  { counts, warnings, problem, isRateLimited }: Round,
  ownerKey: string,
): Effect.fn.Return<SyncReport, FetchFailed, ReportQueue> {
  const queue = yield* ReportQueue
  const withoutGraph = yield* queue.countWithOutcome(ownerKey, "graphOff")
  const hasOpenReports = (yield* queue.firstOpen(ownerKey)) !== undefined
  const hasGraph = hasOpenReports || (yield* queue.countWithOutcome(ownerKey, "stored")) > 0
  const isCutShort = isRateLimited || hasOpenReports
  const cause = isRateLimited
    ? "GitHub's rate limit is reached"
    : "Some reports are not fetched yet"
  return {
    counts: { ...counts, pending: yield* countPendingReports(ownerKey) },
    warnings: [
      ...(withoutGraph > 0
        ? [`Repos whose dependency graph is off, or hidden from the token: ${withoutGraph}`]
        : []),
      ...warnings,
      ...(isCutShort ? [`${cause}. A later round goes on from here.`] : []),
    ],
    problem: withoutGraph > 0 && !hasGraph ? withNoGraph(problem) : problem,
    isCutShort,
  }
})

const NO_GRAPH =
  "No repo's dependency graph could be read, so GitHub tells nothing of their dependencies. Turn " +
  "the graph on in the organisation's security settings, and check that the token has \"Contents: " +
  'read". Each repo is asked again a day later, or after a push. Or use import-sbom instead.'

const withNoGraph = (problem: SyncProblem | undefined): SyncProblem => ({
  ...problem,
  message: problem ? `${NO_GRAPH} ${problem.message}` : NO_GRAPH,
})
