import { Context, type Effect } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"

export interface Refresh {
  /** The name of a source. */
  readonly source: string
  /** Null if the change concerns no one repo. */
  readonly repoId: RepoId | null
}

export interface QueuedRefresh extends Refresh {
  /** Changes when the same refresh is queued again, so that one asked for during a run outlasts it. */
  readonly ticket: string
}

/** Work that a source is to do ahead of its next round. It holds each refresh once. */
export class RefreshQueue extends Context.Service<
  RefreshQueue,
  {
    /** Takes only refreshes of sources that have been synced. Returns whether there was any. */
    add(refreshes: readonly Refresh[]): Effect.Effect<boolean, SaveFailed>

    of(sources: readonly string[]): Effect.Effect<readonly QueuedRefresh[], FetchFailed>

    remove(refreshes: readonly QueuedRefresh[]): Effect.Effect<void, SaveFailed>
  }
>()("RefreshQueue") {}
