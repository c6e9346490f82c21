import { Effect } from "effect"
import type { NotFound, SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { foldCase, parseName } from "../../domain/shared/text.ts"
import { SyncSourceRepository } from "../../domain/sync/sync-status.ts"
import { useCase } from "../use-case.ts"

export type ForgetSyncSourceError = ValidationFailed | NotFound | SaveFailed

const MAX_NAME_LENGTH = 300

/** Removes a source's status and its queued refreshes, but nothing that it has synced. */
export const forgetSyncSource = useCase(
  "forgetSyncSource",
  "write",
)(function* (
  rawName: string,
): Effect.fn.Return<string, ForgetSyncSourceError, SyncSourceRepository> {
  const name = foldCase(yield* Effect.fromResult(parseName("source", rawName, MAX_NAME_LENGTH)))
  const sources = yield* SyncSourceRepository
  yield* sources.remove(name)
  return name
})
