import { Effect, Stream } from "effect"
import type { AdvisoryItem, ReadRecord, Remark } from "../../domain/advisories/advisory-files.ts"
import type { AdvisoryRecord, RecordOutcome } from "../../domain/advisories/advisory-record.ts"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import { MatchStore } from "../../domain/advisories/match-store.ts"
import { AlertStore } from "../../domain/alerts/alert-store.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { inTransaction } from "../../domain/shared/transaction.ts"
import { type RefreshPorts, refreshQueuedIfFew } from "../alerts/refresh-alerts.ts"
import { refreshMatches } from "../alerts/refresh-matches.ts"
import { type BatchLimits, inBatches } from "../in-batches.ts"

export type StoreRecordsPorts = AdvisoryRepository | MatchStore | RefreshPorts

export interface StoredBatch {
  readonly records: readonly ReadRecord[]
  /** One for each record. */
  readonly outcomes: readonly RecordOutcome[]
  readonly remarks: readonly Remark[]
}

/** Small, since the embedded database answers nobody else during a batch's transaction. */
export const BATCH_LIMITS: BatchLimits = { items: 250, size: 2 * 2 ** 20 }

/** The most work for one transaction, by `estimateWork`. A record that causes more is stored alone. */
const MAX_WORK = 30_000

/** Stores the records among the items, and emits each batch once it is stored. */
export const storeItems = <E, R>(
  items: Stream.Stream<AdvisoryItem, E, R>,
): Stream.Stream<StoredBatch, E | SaveFailed, R | StoreRecordsPorts> =>
  items.pipe(
    inBatches(BATCH_LIMITS, (item: AdvisoryItem) => (item.kind === "record" ? item.size : 0)),
    Stream.mapEffect(storeBatch),
  )

/**
 * Stores records with their matches, in as many transactions as their work calls for. The alerts of
 * a large change stay queued, so that later records of the same package do not repeat the work. Whoever
 * has stored the last record runs `catchUp`.
 */
export const storeRecords = Effect.fnUntraced(function* (
  records: readonly AdvisoryRecord[],
): Effect.fn.Return<RecordOutcome[], SaveFailed, StoreRecordsPorts> {
  if (records.length === 0) return []
  const work = yield* MatchStore.use((matches) => matches.estimateWork(records))
  return (yield* Effect.forEach(splitByWork(records, work), storeTogether)).flat()
})

const storeTogether = (
  records: readonly AdvisoryRecord[],
): Effect.Effect<readonly RecordOutcome[], SaveFailed, StoreRecordsPorts> =>
  inTransaction(
    Effect.gen(function* () {
      const advisories = yield* AdvisoryRepository
      const alerts = yield* AlertStore
      const { outcomes, groupKeys } = yield* advisories.store(records)
      if (groupKeys.length === 0) return outcomes
      const rematched = yield* refreshMatches({ groupKeys })
      if (rematched.length > 0) yield* alerts.queueUsersOf(rematched)
      yield* alerts.queueClosedOf(groupKeys)
      yield* refreshQueuedIfFew
      return outcomes
    }),
  )

const splitByWork = (
  records: readonly AdvisoryRecord[],
  work: readonly number[],
): AdvisoryRecord[][] => {
  const parts: AdvisoryRecord[][] = []
  let room = 0
  records.forEach((record, index) => {
    const needed = work[index] ?? 0
    if (index === 0 || needed > room) {
      parts.push([])
      room = MAX_WORK
    }
    parts.at(-1)?.push(record)
    room -= needed
  })
  return parts
}

const storeBatch = Effect.fnUntraced(function* (
  items: readonly AdvisoryItem[],
): Effect.fn.Return<StoredBatch, SaveFailed, StoreRecordsPorts> {
  const records = items.filter((item) => item.kind === "record")
  const outcomes = yield* storeRecords(records.map(({ record }) => record))
  const whole = items.flatMap((item) => (item.kind === "wholeArchive" ? item.ecosystems : []))
  if (whole.length > 0) yield* AdvisoryRepository.use((advisories) => advisories.markWhole(whole))
  const remarks = items.filter((item) => item.kind !== "record" && item.kind !== "wholeArchive")
  return { records, outcomes, remarks }
})
