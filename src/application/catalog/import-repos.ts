import { Effect, Stream } from "effect"
import type { RecordOutcome } from "../../domain/catalog/reconcile.ts"
import { RepoFiles, type UnreadableFile } from "../../domain/catalog/repo-files.ts"
import type { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import { applyRepoRecords } from "./apply-repo-records.ts"

export type ImportReposError = UnreadableFile | SaveFailed

export interface ImportedRecord {
  readonly position: string
  readonly outcome: Parsed<RecordOutcome>
}

const RECORDS_PER_TRANSACTION = 2000

/** Imports one file, and emits each batch of records once it is stored. */
export const importRepos = (
  path: string,
): Stream.Stream<readonly ImportedRecord[], ImportReposError, RepoFiles | RepoRepository> =>
  Stream.unwrap(RepoFiles.useSync((files) => files.read(path))).pipe(
    Stream.grouped(RECORDS_PER_TRANSACTION),
    Stream.mapEffect((entries) =>
      Effect.map(applyRepoRecords(entries.map((entry) => entry.input)), (outcomes) =>
        outcomes.map((outcome, index) => ({ position: entries[index]?.position ?? "", outcome })),
      ),
    ),
  )
