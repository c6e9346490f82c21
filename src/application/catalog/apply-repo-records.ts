import { Array, Effect, Result } from "effect"
import { reconcile, type Reconciled } from "../../domain/catalog/reconcile.ts"
import {
  parseRepoRecord,
  type RepoRecord,
  type RepoRecordInput,
} from "../../domain/catalog/repo-record.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import { currentInstant, type Instant } from "../../domain/shared/instant.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"
import { type RevisePorts, reviseRepos } from "./revise-repos.ts"

export type ApplyRepoRecordsError = FetchFailed | SaveFailed

/**
 * Stores the good records of an import, a sync or a webhook, and returns an outcome or a reason for
 * each input, in order. An input that its source could not read comes back with its own reason.
 */
export const applyRepoRecords = useCase(
  "applyRepoRecords",
  "write",
)(function* (
  inputs: readonly Parsed<RepoRecordInput>[],
): Effect.fn.Return<readonly Parsed<Reconciled>[], ApplyRepoRecordsError, RevisePorts> {
  const now = yield* currentInstant
  const records = inputs.map(Result.flatMap((input) => parseRepoRecord(input, now)))
  return yield* storeRecords(records, now)
})

/** A transaction holds its repos in memory, and short records can stand for long stored repos. */
const MAX_LOADED_BYTES = 8 * 2 ** 20

/** This few repos fit whatever their size, so a page from GitHub is never measured. */
const MAX_UNMEASURED_REPOS = 100

/** Takes one transaction, or as many as keep each within `MAX_LOADED_BYTES`. */
const storeRecords = Effect.fnUntraced(function* (
  records: readonly Parsed<RepoRecord>[],
  now: Instant,
): Effect.fn.Return<readonly Parsed<Reconciled>[], ApplyRepoRecordsError, RevisePorts> {
  const valid = Array.getSuccesses(records)
  if (valid.length === 0) return Array.getFailures(records).map(Result.fail)

  const keys = {
    ids: valid.flatMap((record) => record.id ?? []),
    fullNames: valid.flatMap((record) => record.names?.fullName ?? []),
  }
  const repos = yield* RepoRepository
  if (valid.length > MAX_UNMEASURED_REPOS && (yield* repos.measure(keys)) > MAX_LOADED_BYTES) {
    const halves = Array.split(records, 2)
    return (yield* Effect.forEach(halves, (half) => storeRecords(half, now))).flat()
  }
  return yield* reviseRepos(keys, (stored) =>
    Result.succeed(records.map(Result.flatMap((record) => reconcile(stored, record, now)))),
  )
})
