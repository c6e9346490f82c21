import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoId, type RepoId } from "../../domain/catalog/repo.ts"
import type { InvalidId, NotFound, SaveFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type DeleteRepoError = InvalidId | NotFound | SaveFailed

export const deleteRepo = useCase(
  "deleteRepo",
  "write",
)(function* (rawId: bigint): Effect.fn.Return<RepoId, DeleteRepoError, RepoRepository> {
  const id = yield* Effect.fromResult(parseRepoId(rawId))
  const repos = yield* RepoRepository
  yield* repos.delete(id)
  return id
})
