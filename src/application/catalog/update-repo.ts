import { Effect } from "effect"
import {
  applyRepoPatch,
  parseRepoPatch,
  type RepoPatchInput,
} from "../../domain/catalog/repo-patch.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoId, type Repo } from "../../domain/catalog/repo.ts"
import type {
  InvalidId,
  NotFound,
  SaveFailed,
  ValidationFailed,
} from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { within } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type UpdateRepoError = InvalidId | ValidationFailed | NotFound | SaveFailed

export const updateRepo = useCase(
  "updateRepo",
  "write",
)(function* (
  rawId: bigint,
  input: RepoPatchInput,
): Effect.fn.Return<Repo, UpdateRepoError, RepoRepository> {
  const id = yield* Effect.fromResult(parseRepoId(rawId))
  const patch = yield* Effect.fromResult(within("patch", parseRepoPatch(input)))
  const now = yield* currentInstant
  const repos = yield* RepoRepository
  return yield* repos.revise({ ids: [id], fullNames: [] }, (stored) =>
    applyRepoPatch(stored, id, patch, now),
  )
})
