import { Context, type Effect, Number } from "effect"
import type { Repo, RepoId } from "../catalog/repo.ts"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"
import { type Instant, instantFromMillis } from "../shared/instant.ts"

export type QueuedRepo = Pick<Repo, "id" | "fullName" | "pushedAt">

/** One request to GitHub for a repo's SBOM. */
export interface ReportRequest {
  readonly repoId: RepoId
  /** The repo's last push, as it was known before GitHub was asked. */
  readonly pushedAt: Instant | null
  readonly requestedAt: Instant
}

/** A report that GitHub has started, and that has not been fetched yet. */
export interface OpenReport extends ReportRequest {
  readonly url: string
  readonly pollAt: Instant
}

/** How the last finished request ended. */
export interface ReportAttempt extends ReportRequest {
  readonly outcome: ReportOutcome
  /** When to ask again even without a push. Null for never. */
  readonly retryAt: Instant | null
}

export type ReportOutcome = "stored" | "graphOff" | "failed"

const MINUTE = 60_000
const HOUR = 60 * MINUTE

/** GitHub updates its graph some time after a push, so a report from within this time may be old. */
const GRAPH_LAG = 10 * MINUTE

const GRAPH_OFF_PAUSE = 24 * HOUR

const POLL_PAUSE = { minimum: 2000, maximum: 15 * MINUTE }

/** A failed repo is due again at once, which is for the next round. */
export const attemptOf = (
  { repoId, pushedAt, requestedAt }: ReportRequest,
  outcome: ReportOutcome,
  nowMillis: number,
): ReportAttempt => {
  const requested = Date.parse(requestedAt)
  const isEarly = pushedAt !== null && Math.abs(requested - Date.parse(pushedAt)) < GRAPH_LAG
  const dueMillis = {
    failed: nowMillis,
    graphOff: nowMillis + GRAPH_OFF_PAUSE,
    stored: isEarly ? requested + GRAPH_LAG : null,
  }[outcome]
  const retryAt = dueMillis === null ? null : instantFromMillis(dueMillis)
  return { repoId, pushedAt, requestedAt, outcome, retryAt }
}

const ageMillis = ({ requestedAt }: ReportRequest, nowMillis: number): number =>
  nowMillis - Date.parse(requestedAt)

/** A poll costs as much as a request, so even the first one waits, and each triples the report's age. */
export const nextPollAt = (request: ReportRequest, nowMillis: number): Instant =>
  instantFromMillis(nowMillis + Number.clamp(2 * ageMillis(request, nowMillis), POLL_PAUSE))

/** Whether a report that is still not ready should be given up. */
export const isOverdue = (request: ReportRequest, nowMillis: number): boolean =>
  ageMillis(request, nowMillis) > HOUR

/** GitHub keeps a report for a week at most. */
export const hasExpired = (request: ReportRequest, nowMillis: number): boolean =>
  ageMillis(request, nowMillis) > 7 * 24 * HOUR

/**
 * The listed, unarchived repos of an owner that wait for a report: those with no attempt, with a push
 * since the last, or with a retry that is due before `retriesBefore`. Null leaves the retries out.
 */
export class ReportQueue extends Context.Service<
  ReportQueue,
  {
    /**
     * The next repo that has no open report. Those with no attempt come first, the most recently
     * pushed first. Of the others, the one that was asked for longest ago does, however busy any is.
     */
    first(
      ownerKey: string,
      retriesBefore: Instant | null,
    ): Effect.Effect<QueuedRepo | undefined, FetchFailed>

    /** Includes the repos that have an open report. */
    count(ownerKey: string, retriesBefore: Instant | null): Effect.Effect<number, FetchFailed>

    /** How many of the owner's listed, unarchived repos had this outcome at their last attempt. */
    countWithOutcome(ownerKey: string, outcome: ReportOutcome): Effect.Effect<number, FetchFailed>

    /** The open report of the owner's listed, unarchived repos that is to be polled soonest. */
    firstOpen(
      ownerKey: string,
    ): Effect.Effect<(OpenReport & Pick<Repo, "fullName">) | undefined, FetchFailed>

    /** Replaces the repo's open report. It does nothing if the repo has been deleted. */
    keepOpen(report: OpenReport): Effect.Effect<void, SaveFailed>

    /** Forgets the repo's open report, which leaves the repo where it was in the queue. */
    discardOpen(repoId: RepoId): Effect.Effect<void, SaveFailed>

    /** Replaces the repo's last attempt, and closes its report. It does nothing for a deleted repo. */
    record(attempt: ReportAttempt): Effect.Effect<void, SaveFailed>
  }
>()("ReportQueue") {}
