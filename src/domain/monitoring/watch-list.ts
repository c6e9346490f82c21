import { Context, type Effect } from "effect"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import type { ServiceInstance } from "./service-event.ts"

export interface WatchedInstance extends ServiceInstance {
  /** Null while the monitor lists the instance. */
  readonly vanishedAt: Instant | null
}

/**
 * The instances that each monitor has put on the board, so that one which it drops can be noticed,
 * and retired once another has replaced it.
 */
export class WatchList extends Context.Service<
  WatchList,
  {
    of(monitor: string): Effect.Effect<readonly WatchedInstance[], FetchFailed>

    /** Adds or replaces the instances, which must be distinct. */
    save(monitor: string, instances: readonly WatchedInstance[]): Effect.Effect<void, SaveFailed>

    remove(monitor: string, instances: readonly ServiceInstance[]): Effect.Effect<void, SaveFailed>
  }
>()("WatchList") {}
