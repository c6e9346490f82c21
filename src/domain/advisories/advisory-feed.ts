import { Context, Data, type Stream } from "effect"
import type { Instant } from "../shared/instant.ts"
import type { AdvisoryItem } from "./advisory-files.ts"

export class FeedFailed extends Data.TaggedError("FeedFailed")<{
  readonly message: string
  /** The feed is unavailable or busy, so a later attempt may succeed. */
  readonly isUnavailable: boolean
}> {}

/** The latest change of one record. */
export interface FeedChange {
  readonly id: string
  readonly modified: Instant
  /** Where the feed keeps the record now: under one of its ecosystems, or apart if it has none. */
  readonly folder: string
  /** The folder's package URL type. Undefined if it is not that of a covered ecosystem. */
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

    /** Of all ecosystems, the newest first. */
    readonly changes: Stream.Stream<FeedChange, FeedFailed>

    /** The changed records. One that is missing or cannot be read gives only a remark. */
    records(changes: readonly FeedChange[]): Stream.Stream<AdvisoryItem, FeedFailed>
  }
>()("AdvisoryFeed") {}
