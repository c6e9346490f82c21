import { Context, type Effect } from "effect"
import type { Repo, RepoId } from "../catalog/repo.ts"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"
import { type Instant, instantFromMillis } from "../shared/instant.ts"

export type QueuedRepo = Pick<Repo, "id" | "fullName" | "pushedAt">

/** The last time that GitHub was asked for a repo's SBOM. */
export interface ReportAttempt {
  readonly repoId: RepoId
  /** The repo's last push, as it was known before GitHub was asked. */
  readonly pushedAt: Instant | null
  readonly outcome: ReportOutcome
  /** When to ask again even without a push. Null for never. */
  readonly retryAt: Instant | null
}

export type ReportOutcome = "stored" | "graphOff" | "failed"

const MINUTE = 60_000

/** GitHub updates its graph some time after a push, so a report from within this time may be old. */
const GRAPH_LAG = 10 * MINUTE

const GRAPH_OFF_PAUSE = 24 * 60 * MINUTE

/** A failed repo is due again at once, which is for the next round. */
export const attemptOf = (
  { id: repoId, pushedAt }: QueuedRepo,
  outcome: ReportOutcome,
  nowMillis: number,
): ReportAttempt => {
  const isEarly = pushedAt !== null && Math.abs(nowMillis - Date.parse(pushedAt)) < GRAPH_LAG
  const pause = { failed: 0, graphOff: GRAPH_OFF_PAUSE, stored: isEarly ? GRAPH_LAG : null }[
    outcome
  ]
  return {
    repoId,
    pushedAt,
    outcome,
    retryAt: pause === null ? null : instantFromMillis(nowMillis + pause),
  }
}

/**
 * The listed, unarchived repos of an owner that wait for a report. First come those with a push since
 * their last attempt, or with no attempt, the most recently pushed first. Those that are to be retried
 * before `retriesBefore` follow, the longest due first. Null leaves these out.
 */
export class ReportQueue extends Context.Service<
  ReportQueue,
  {
    first(
      ownerKey: string,
      retriesBefore: Instant | null,
    ): Effect.Effect<QueuedRepo | undefined, FetchFailed>

    count(ownerKey: string, retriesBefore: Instant | null): Effect.Effect<number, FetchFailed>

    /** How many of the owner's listed, unarchived repos had their graph off at the last attempt. */
    countWithoutGraph(ownerKey: string): Effect.Effect<number, FetchFailed>

    /** Replaces the repo's last attempt. It does nothing if the repo has been erased. */
    record(attempt: ReportAttempt): Effect.Effect<void, SaveFailed>
  }
>()("ReportQueue") {}
