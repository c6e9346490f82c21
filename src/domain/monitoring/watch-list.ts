import { Context, type Effect } from "effect"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"
import type { ServiceInstance } from "./service-event.ts"

/** The instances that each monitor has listed, so that one which it drops can be noticed. */
export class WatchList extends Context.Service<
  WatchList,
  {
    of(monitor: string): Effect.Effect<readonly ServiceInstance[], FetchFailed>

    add(monitor: string, instances: readonly ServiceInstance[]): Effect.Effect<void, SaveFailed>

    remove(monitor: string, instances: readonly ServiceInstance[]): Effect.Effect<void, SaveFailed>
  }
>()("WatchList") {}
