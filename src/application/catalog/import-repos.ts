import { Array, Effect, Result, Stream } from "effect"
import type { Reconciled } from "../../domain/catalog/reconcile.ts"
import {
  type RepoFileEntry,
  type RepoFileNote,
  RepoFiles,
} from "../../domain/catalog/repo-files.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import type { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import { inBatches } from "../in-batches.ts"
import { applyRepoRecords } from "./apply-repo-records.ts"
import { asBulkWrite } from "./bulk-write.ts"
import type { RevisePorts } from "./revise-repos.ts"

export type ImportReposError = AccessDenied | UnreadableFile | FetchFailed | SaveFailed

export interface ImportSettings {
  /** Stores a new repo as public, not private, if its record does not say which it is. */
  readonly assumesPublic: boolean
}

export interface ImportedRecord {
  readonly position: string
  readonly result: Parsed<Reconciled>
}

export interface ImportedBatch {
  readonly records: readonly ImportedRecord[]
  readonly notes: readonly string[]
}

type FileItem = RepoFileEntry | RepoFileNote

export const BATCH_LIMITS = { items: 2000, size: 4 * 2 ** 20 } as const

/**
 * Imports one file, and emits each batch of records once it is stored. The next batch is read
 * meanwhile. If the file breaks off, the records before the fault are stored first.
 */
export const importRepos = (
  path: string,
  settings: ImportSettings,
): Stream.Stream<ImportedBatch, ImportReposError, RepoFiles | RevisePorts> =>
  Stream.unwrap(RepoFiles.useSync((files) => files.read(path))).pipe(
    // As a value, a fault waits its turn behind the unfinished batch.
    Stream.result,
    inBatches(BATCH_LIMITS, (result) => (Result.isSuccess(result) ? sizeOf(result.success) : 0)),
    Stream.flatMap((results) => {
      const stored = Stream.fromEffect(storeBatch(Array.getSuccesses(results), settings))
      const fault = results.find(Result.isFailure)
      return fault ? Stream.concat(stored, Stream.fail(fault.failure)) : stored
    }),
    asBulkWrite,
  )

const sizeOf = (item: FileItem): number => ("size" in item ? item.size : 0)

const storeBatch = Effect.fnUntraced(function* (
  items: readonly FileItem[],
  { assumesPublic }: ImportSettings,
): Effect.fn.Return<ImportedBatch, ImportReposError, RevisePorts> {
  const entries = items.filter((item) => "input" in item)
  const results = yield* applyRepoRecords(
    entries.map(({ input }) => Result.map(input, (record) => ({ ...record, assumesPublic }))),
  )
  return {
    records: Array.zipWith(entries, results, ({ position }, result) => ({ position, result })),
    notes: items.filter((item) => "note" in item).map((item) => item.note),
  }
})
