import { Effect, Stream } from "effect"
import type { AdvisoryItem, ReadRecord, Remark } from "../../domain/advisories/advisory-files.ts"
import type { RecordOutcome } from "../../domain/advisories/advisory-record.ts"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { type BatchLimits, inBatches } from "../in-batches.ts"

export interface StoredBatch {
  readonly records: readonly ReadRecord[]
  /** One for each record. */
  readonly outcomes: readonly RecordOutcome[]
  readonly remarks: readonly Remark[]
}

/** Small, since the embedded database answers nobody else during a batch's transaction. */
export const BATCH_LIMITS: BatchLimits = { items: 250, size: 2 * 2 ** 20 }

/** Stores the records among the items, and emits each batch once it is stored. */
export const storeRecords = <E, R>(
  items: Stream.Stream<AdvisoryItem, E, R>,
): Stream.Stream<StoredBatch, E | SaveFailed, R | AdvisoryRepository> =>
  items.pipe(
    inBatches(BATCH_LIMITS, (item: AdvisoryItem) => (item.kind === "record" ? item.size : 0)),
    Stream.mapEffect(storeBatch),
  )

const storeBatch = Effect.fnUntraced(function* (
  items: readonly AdvisoryItem[],
): Effect.fn.Return<StoredBatch, SaveFailed, AdvisoryRepository> {
  const advisories = yield* AdvisoryRepository
  const records = items.filter((item) => item.kind === "record")
  const outcomes =
    records.length > 0 ? yield* advisories.store(records.map(({ record }) => record)) : []
  return { records, outcomes, remarks: items.filter((item) => item.kind !== "record") }
})
