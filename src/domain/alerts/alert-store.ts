import { Context, type Effect } from "effect"
import type { RematchedVersion } from "../advisories/match-store.ts"
import type { RepoId } from "../catalog/repo.ts"
import type { SaveFailed } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import type { AlertFacts, AlertOutcome } from "./reconcile-alerts.ts"

/** The alerts that a change may have touched. */
export interface AlertScope {
  readonly repoIds: readonly RepoId[]
  /** Only the packages with these keys. Undefined is all. */
  readonly nameKeys?: readonly string[] | undefined
}

/** When a change happened, and the commit that made it if that is known. */
export interface EventContext {
  readonly occurredAt: Instant
  readonly commitSha: string | null
}

/** A repo whose alerts have yet to follow a change. */
export interface QueueEntry {
  readonly repoId: RepoId
  /** Undefined is all of its packages. */
  readonly nameKeys: readonly string[] | undefined
  /** About how many findings that takes. */
  readonly work: number
}

/** What the work on a whole repo is taken to be. */
export const WHOLE_REPO_WORK = 200

/**
 * The writing side of alerts and findings, with the durable queue of what was too much work for the
 * transaction that caused it. Call its writes `inTransaction`.
 */
export class AlertStore extends Context.Service<
  AlertStore,
  {
    /** Leaves out the repos that do not exist. */
    load(scope: AlertScope): Effect.Effect<AlertFacts, SaveFailed>

    /**
     * Stores the changed alerts and their events, makes their findings the only ones in the scope,
     * and takes the scope out of the queue.
     */
    store(
      scope: AlertScope,
      outcomes: readonly AlertOutcome[],
      context: EventContext,
    ): Effect.Effect<void, SaveFailed>

    /** Queues the package of each version in every repo that has the version now. */
    queueUsersOf(versions: readonly RematchedVersion[]): Effect.Effect<void, SaveFailed>

    /**
     * Queues the packages that have an open alert, and a closed one of these advisories. A merge may
     * have made those two one flaw without changing any match.
     */
    queueClosedOf(groupKeys: readonly string[]): Effect.Effect<void, SaveFailed>

    /** Queues all packages of repos that have just gone or come back. */
    queueRepos(repoIds: readonly RepoId[]): Effect.Effect<void, SaveFailed>

    /** The head of the queue, which stays in it. */
    firstQueued(limit: number): Effect.Effect<readonly QueueEntry[], SaveFailed>

    /** How many repos are queued. */
    readonly queuedCount: Effect.Effect<number, SaveFailed>

    /** Readies the store for reads after a bulk write. After few writes it does nothing. */
    readonly optimize: Effect.Effect<void>
  }
>()("AlertStore") {}
