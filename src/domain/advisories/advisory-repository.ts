import { Context, type Effect } from "effect"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { RecordGroup } from "./advisory-grouping.ts"
import type { AdvisoryRecord, RecordOutcome, RecordStamp } from "./advisory-record.ts"
import type { KnownEcosystems } from "./coverage.ts"

export interface RecordChange {
  /** One for each record that was given. */
  readonly outcomes: readonly RecordOutcome[]
  /** The groups that the new records were or are a part of, by their keys before and after. */
  readonly groupKeys: readonly string[]
}

export class AdvisoryRepository extends Context.Service<
  AdvisoryRepository,
  {
    /** By any id or alias of its records, ignoring letter case. */
    findGroup(id: string): Effect.Effect<RecordGroup, NotFound | FetchFailed>

    readonly knownEcosystems: Effect.Effect<KnownEcosystems, FetchFailed>

    /** For those of the records that are stored, by case-folded id. */
    stampsOf(ids: readonly string[]): Effect.Effect<ReadonlyMap<string, RecordStamp>, FetchFailed>

    /** Stores the `newerRecords` and groups them anew. Call it `inTransaction`. */
    store(records: readonly AdvisoryRecord[]): Effect.Effect<RecordChange, SaveFailed>

    /** Notes that an archive with every record of these ecosystems has been read. */
    markWhole(ecosystems: readonly string[]): Effect.Effect<void, SaveFailed>

    /** Readies the store for reads after a bulk write. After few writes it does nothing. */
    readonly optimize: Effect.Effect<void>
  }
>()("AdvisoryRepository") {}
