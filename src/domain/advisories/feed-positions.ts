import { Context, type Effect } from "effect"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"

/** How far each ecosystem of a feed has been read. A feed is named by its address. */
export class FeedPositions extends Context.Service<
  FeedPositions,
  {
    /** By ecosystem: every change up to this moment is stored. */
    of(feed: string): Effect.Effect<ReadonlyMap<string, Instant>, FetchFailed>

    save(feed: string, ecosystem: string, readThrough: Instant): Effect.Effect<void, SaveFailed>
  }
>()("FeedPositions") {}
