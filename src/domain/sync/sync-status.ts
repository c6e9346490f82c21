import { Context, type Effect } from "effect"
import { type FetchFailed, NotFound, type SaveFailed } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import type { SyncSource } from "./source.ts"

/** How a source's latest round went. */
export interface SourceState {
  readonly lastSucceededAt: Instant | null
  readonly problem: string | null
  readonly missingPermission: string | null
  readonly warnings: readonly string[]
}

export interface SyncStatus extends SourceState {
  readonly source: string
  readonly pendingCount: number
}

export const sourceNotFound = (name: string): NotFound =>
  new NotFound({ message: `Sync source not found: ${name}` })

export class SyncSourceRepository extends Context.Service<
  SyncSourceRepository,
  {
    /** Sorted by name. */
    readonly all: Effect.Effect<readonly (SyncSource & SourceState)[], FetchFailed>

    /** Adds the source if it is new, and sets the given parts of its state. */
    save(source: SyncSource, state: Partial<SourceState>): Effect.Effect<void, SaveFailed>

    /** Removes the source with its queue. */
    remove(name: string): Effect.Effect<void, NotFound | SaveFailed>

    /** Like `remove`, and does nothing if the source has ever succeeded. */
    removeIfNeverSucceeded(source: SyncSource): Effect.Effect<void, SaveFailed>
  }
>()("SyncSourceRepository") {}
