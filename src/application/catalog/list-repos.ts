import { Effect } from "effect"
import { parseRepoQuery, type RepoQueryInput } from "../../domain/catalog/repo-query.ts"
import { type RepoPage, RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"

export type ListReposError = PageError | ValidationFailed | FetchFailed

export const listRepos = Effect.fn("listRepos")(function* (
  input: PageInput & RepoQueryInput,
): Effect.fn.Return<RepoPage, ListReposError, RepoRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const query = yield* Effect.fromResult(parseRepoQuery(input))
  const repos = yield* RepoRepository
  return { items: yield* repos.list(query, range), totalCount: repos.count(query.filter) }
})
