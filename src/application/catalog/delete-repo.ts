import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoId, type RepoId } from "../../domain/catalog/repo.ts"
import type { InvalidId, NotFound, SaveFailed } from "../../domain/shared/errors.ts"

export type DeleteRepoError = InvalidId | NotFound | SaveFailed

export const deleteRepo = Effect.fn("deleteRepo")(function* (
  rawId: bigint,
): Effect.fn.Return<RepoId, DeleteRepoError, RepoRepository> {
  const id = yield* Effect.fromResult(parseRepoId(rawId))
  const repos = yield* RepoRepository
  yield* repos.delete(id)
  return id
})
