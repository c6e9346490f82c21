import { Effect } from "effect"
import { parseFacetLimit, type RepoFacets } from "../../domain/catalog/repo-facets.ts"
import { parseRepoFilter, type RepoFilterInput } from "../../domain/catalog/repo-filter.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { ValidationFailed } from "../../domain/shared/errors.ts"
import type { Optional } from "../../domain/shared/parsed.ts"

export type CountRepoFacetsError = ValidationFailed

export const countRepoFacets = Effect.fn("countRepoFacets")(function* (input: {
  readonly filter?: Optional<RepoFilterInput>
  readonly limit?: Optional<number>
}): Effect.fn.Return<RepoFacets, CountRepoFacetsError, RepoRepository> {
  const filter = yield* Effect.fromResult(parseRepoFilter(input.filter))
  const limit = yield* Effect.fromResult(parseFacetLimit(input.limit))
  const repos = yield* RepoRepository
  return {
    owners: repos.countFacet("owners", filter, limit),
    languages: repos.countFacet("languages", filter, limit),
    licenses: repos.countFacet("licenses", filter, limit),
    topics: repos.countFacet("topics", filter, limit),
  }
})
