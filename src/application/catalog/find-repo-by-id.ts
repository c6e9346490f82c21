import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoId, type Repo } from "../../domain/catalog/repo.ts"
import type { FetchFailed, InvalidId, NotFound } from "../../domain/shared/errors.ts"

export type FindRepoByIdError = InvalidId | NotFound | FetchFailed

export const findRepoById = Effect.fn("findRepoById")(function* (
  rawId: bigint,
): Effect.fn.Return<Repo, FindRepoByIdError, RepoRepository> {
  const id = yield* Effect.fromResult(parseRepoId(rawId))
  const repos = yield* RepoRepository
  return yield* repos.findById(id)
})
