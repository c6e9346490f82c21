import { Context, type Effect } from "effect"
import type { FetchFailed, SaveFailed } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"

/** Which of a feed's archives have been read, and how new each was. A feed is named by its address. */
export class FeedPositions extends Context.Service<
  FeedPositions,
  {
    /** By ecosystem: the time of the newest record that its archive had. */
    of(feed: string): Effect.Effect<ReadonlyMap<string, Instant>, FetchFailed>

    save(feed: string, ecosystem: string, readThrough: Instant): Effect.Effect<void, SaveFailed>
  }
>()("FeedPositions") {}
