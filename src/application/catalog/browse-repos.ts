import { Effect } from "effect"
import {
  repoCursors,
  type RepoPosition,
  type SortField,
  sortFields,
} from "../../domain/catalog/repo-cursors.ts"
import { parseRepoQuery, type RepoQueryInput } from "../../domain/catalog/repo-query.ts"
import { type RepoConnection, RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo, RepoSelection, RepoWith } from "../../domain/catalog/repo.ts"
import {
  type ConnectionInput,
  fetchConnection,
  parseSlice,
  type SliceError,
} from "../../domain/shared/connection.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import type { AlertFilterPorts } from "../alerts/check-alert-filter.ts"
import { useCase } from "../use-case.ts"
import { visibleFilter } from "./visibility.ts"

export type BrowseReposError = AccessDenied | SliceError | FetchFailed

/** The list of `listRepos`, walked by cursor. */
export const browseRepos = useCase(
  "browseRepos",
  "public",
)(function* <Field extends keyof Repo = keyof Repo>(
  input: ConnectionInput & RepoQueryInput,
  fields?: RepoSelection<Field>,
): Effect.fn.Return<RepoConnection<Field>, BrowseReposError, RepoRepository | AlertFilterPorts> {
  const filter = yield* visibleFilter(input.filter)
  const query = yield* Effect.fromResult(parseRepoQuery(filter, input.orderBy))
  const cursors = repoCursors(query)
  const slice = yield* Effect.fromResult(parseSlice(input, cursors))
  const repos = yield* RepoRepository
  const read = fields && [...fields, ...sortFields(query.order)]
  const connection = yield* fetchConnection<RepoWith<Field | SortField>, RepoPosition>(
    slice,
    cursors,
    (part) => repos.slice(query, part, read),
  )
  return { ...connection, totalCount: repos.count(filter) }
})
