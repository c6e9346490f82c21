import type { Effect } from "effect"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import type { Advisory } from "../../domain/advisories/advisory.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type CountAdvisoryReposError = FetchFailed

export const countAdvisoryRepos = useCase(
  "countAdvisoryRepos",
  "read",
)(function* (
  advisory: Advisory,
): Effect.fn.Return<number, CountAdvisoryReposError, AdvisoryRepository> {
  const advisories = yield* AdvisoryRepository
  return yield* advisories.countRepos(advisory)
})
