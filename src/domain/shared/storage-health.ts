import { Context, type Effect } from "effect"
import type { FetchFailed } from "./errors.ts"

export class StorageHealth extends Context.Service<
  StorageHealth,
  {
    /** Succeeds if the store answers. */
    readonly ping: Effect.Effect<void, FetchFailed>
  }
>()("StorageHealth") {}
