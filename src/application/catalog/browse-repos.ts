import { Effect } from "effect"
import { repoCursors } from "../../domain/catalog/repo-cursors.ts"
import { parseRepoQuery, type RepoQueryInput } from "../../domain/catalog/repo-query.ts"
import { type RepoConnection, RepoRepository } from "../../domain/catalog/repo-repository.ts"
import {
  type ConnectionInput,
  fetchConnection,
  parseSlice,
  type SliceError,
} from "../../domain/shared/connection.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"

export type BrowseReposError = SliceError | FetchFailed

/** The list of `listRepos`, walked by cursor. */
export const browseRepos = Effect.fn("browseRepos")(function* (
  input: ConnectionInput & RepoQueryInput,
): Effect.fn.Return<RepoConnection, BrowseReposError, RepoRepository> {
  const query = yield* Effect.fromResult(parseRepoQuery(input))
  const cursors = repoCursors(query)
  const slice = yield* Effect.fromResult(parseSlice(input, cursors))
  const repos = yield* RepoRepository
  const connection = yield* fetchConnection(slice, cursors, (part) => repos.slice(query, part))
  return { ...connection, totalCount: repos.count(query.filter) }
})
