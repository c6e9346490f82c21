import { Effect } from "effect"
import { parseRepoQuery, type RepoQueryInput } from "../../domain/catalog/repo-query.ts"
import { type RepoPage, RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo, RepoSelection } from "../../domain/catalog/repo.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import type { AlertFilterPorts } from "../alerts/check-alert-filter.ts"
import { useCase } from "../use-case.ts"
import { visibleFilter } from "./visibility.ts"

export type ListReposError = AccessDenied | PageError | ValidationFailed | FetchFailed

export const listRepos = useCase(
  "listRepos",
  "public",
)(function* <Field extends keyof Repo = keyof Repo>(
  input: PageInput & RepoQueryInput,
  fields?: RepoSelection<Field>,
): Effect.fn.Return<RepoPage<Field>, ListReposError, RepoRepository | AlertFilterPorts> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const filter = yield* visibleFilter(input.filter)
  const query = yield* Effect.fromResult(parseRepoQuery(filter, input.orderBy))
  const repos = yield* RepoRepository
  return { items: yield* repos.list(query, range, fields), totalCount: repos.count(filter) }
})
