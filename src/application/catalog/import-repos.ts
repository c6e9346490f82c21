import { Array, Effect, Result, Stream } from "effect"
import type { RecordOutcome } from "../../domain/catalog/reconcile.ts"
import {
  type RepoFileEntry,
  type RepoFileNote,
  RepoFiles,
} from "../../domain/catalog/repo-files.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import type { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import { applyRepoRecords } from "./apply-repo-records.ts"

export type ImportReposError = AccessDenied | UnreadableFile | SaveFailed

export interface ImportedRecord {
  readonly position: string
  readonly outcome: Parsed<RecordOutcome>
}

export interface ImportedBatch {
  readonly records: readonly ImportedRecord[]
  readonly notes: readonly string[]
}

const RECORDS_PER_TRANSACTION = 2000

/**
 * Imports one file, and emits each batch of records once it is stored. The next batch is read
 * meanwhile. If the file breaks off, the records before the fault are stored first.
 */
export const importRepos = (
  path: string,
): Stream.Stream<ImportedBatch, ImportReposError, RepoFiles | RepoRepository> =>
  Stream.unwrap(RepoFiles.useSync((files) => files.read(path))).pipe(
    // As a value, a fault waits its turn behind the unfinished batch.
    Stream.result,
    Stream.grouped(RECORDS_PER_TRANSACTION),
    Stream.buffer({ capacity: 1 }),
    Stream.flatMap((results) => {
      const stored = Stream.fromEffect(storeBatch(Array.getSuccesses(results)))
      const fault = results.find(Result.isFailure)
      return fault ? Stream.concat(stored, Stream.fail(fault.failure)) : stored
    }),
  )

const storeBatch = (
  items: readonly (RepoFileEntry | RepoFileNote)[],
): Effect.Effect<ImportedBatch, ImportReposError, RepoRepository> => {
  const entries = items.filter((item) => "input" in item)
  return Effect.map(applyRepoRecords(entries.map((entry) => entry.input)), (outcomes) => ({
    records: Array.zipWith(entries, outcomes, ({ position }, outcome) => ({ position, outcome })),
    notes: items.filter((item) => "note" in item).map((item) => item.note),
  }))
}
