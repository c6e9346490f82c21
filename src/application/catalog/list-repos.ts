import { Effect } from "effect"
import { type RepoPage, RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"

export type ListReposError = PageError | FetchFailed

export const listRepos = Effect.fn("listRepos")(function* (
  input: PageInput,
): Effect.fn.Return<RepoPage, ListReposError, RepoRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const repos = yield* RepoRepository
  return { items: yield* repos.list(range), totalCount: repos.count() }
})
