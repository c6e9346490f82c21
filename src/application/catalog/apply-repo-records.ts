import { Array, Effect, Result } from "effect"
import { reconcile, type RecordOutcome } from "../../domain/catalog/reconcile.ts"
import { parseRepoRecord, type RepoRecordInput } from "../../domain/catalog/repo-record.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type ApplyRepoRecordsError = SaveFailed

/**
 * The one way in for imports, syncs and webhooks. Stores the good records in one transaction and
 * returns an outcome or a reason for each input, in order. An input that its source could not
 * read comes back with the reason it came with.
 */
export const applyRepoRecords = useCase(
  "applyRepoRecords",
  "write",
)(function* (
  inputs: readonly Parsed<RepoRecordInput>[],
): Effect.fn.Return<readonly Parsed<RecordOutcome>[], ApplyRepoRecordsError, RepoRepository> {
  const records = inputs.map(Result.flatMap(parseRepoRecord))
  const valid = Array.getSuccesses(records)
  if (valid.length === 0) return Array.getFailures(records).map(Result.fail)

  const keys = {
    ids: valid.flatMap((record) => record.id ?? []),
    fullNames: valid.flatMap((record) => record.names?.fullName ?? []),
  }
  const now = yield* currentInstant
  const repos = yield* RepoRepository
  return yield* repos.revise(keys, (stored) =>
    Result.succeed(records.map(Result.flatMap((record) => reconcile(stored, record, now)))),
  )
})
