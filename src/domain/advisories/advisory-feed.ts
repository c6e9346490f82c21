import { Context, Data, type Stream } from "effect"
import type { Instant } from "../shared/instant.ts"
import type { AdvisoryItem } from "./advisory-files.ts"

export class FeedFailed extends Data.TaggedError("FeedFailed")<{
  readonly message: string
  /** The feed is away or busy, so a later attempt may succeed. */
  readonly isUnavailable: boolean
}> {}

/** The latest change of one record. */
export interface FeedChange {
  readonly id: string
  readonly modified: Instant
  /** A package URL type. Undefined if the ecosystem is not covered. */
  readonly ecosystem: string | undefined
}

/** A source of advisories that is asked by ecosystem and by id, and never by package. */
export class AdvisoryFeed extends Context.Service<
  AdvisoryFeed,
  {
    /** Identifies the feed. It holds no secret. */
    readonly address: string

    /** Every record of a covered ecosystem. */
    all(ecosystem: string): Stream.Stream<AdvisoryItem, FeedFailed>

    /** Of all ecosystems, the newest first. Only as much is downloaded as is taken. */
    readonly changes: Stream.Stream<FeedChange, FeedFailed>

    /** A record that the feed does not have gives only a remark. */
    one(ecosystem: string, id: string): Stream.Stream<AdvisoryItem, FeedFailed>
  }
>()("AdvisoryFeed") {}
