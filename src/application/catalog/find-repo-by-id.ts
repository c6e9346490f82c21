import { Effect } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoId, type Repo } from "../../domain/catalog/repo.ts"
import type { FetchFailed, InvalidId, NotFound } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"
import { ifVisible } from "./visibility.ts"

export type FindRepoByIdError = InvalidId | NotFound | FetchFailed

export const findRepoById = useCase(
  "findRepoById",
  "public",
)(function* (rawId: bigint): Effect.fn.Return<Repo, FindRepoByIdError, RepoRepository> {
  const id = yield* Effect.fromResult(parseRepoId(rawId))
  const repos = yield* RepoRepository
  return yield* ifVisible(yield* repos.findById(id), id)
})
