import { Effect } from "effect"
import type { RepoFacets } from "../../domain/catalog/repo-facets.ts"
import type { RepoFilterInput } from "../../domain/catalog/repo-filter.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { parseLimit } from "../../domain/shared/paging.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import type { AlertFilterPorts } from "../alerts/check-alert-filter.ts"
import { requireRight, useCase } from "../use-case.ts"
import { visibleFilter } from "./visibility.ts"

export type CountRepoFacetsError = AccessDenied | ValidationFailed | FetchFailed

export const countRepoFacets = useCase(
  "countRepoFacets",
  "public",
)(function* (input: {
  readonly filter?: Optional<RepoFilterInput>
  readonly limit?: Optional<number>
}): Effect.fn.Return<RepoFacets, CountRepoFacetsError, RepoRepository | AlertFilterPorts> {
  const filter = yield* visibleFilter(input.filter)
  const limit = yield* Effect.fromResult(parseLimit(input.limit))
  const repos = yield* RepoRepository
  return {
    owners: repos.countFacet("owners", filter, limit),
    languages: repos.countFacet("languages", filter, limit),
    licenses: repos.countFacet("licenses", filter, limit),
    topics: repos.countFacet("topics", filter, limit),
    teams: Effect.andThen(requireRight("read"), repos.countFacet("teams", filter, limit)),
  }
})
