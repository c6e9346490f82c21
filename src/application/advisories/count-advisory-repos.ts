import type { Effect } from "effect"
import type { Advisory } from "../../domain/advisories/advisory.ts"
import { FindingRepository } from "../../domain/alerts/finding-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type CountAdvisoryReposError = FetchFailed

export const countAdvisoryRepos = useCase(
  "countAdvisoryRepos",
  "read",
)(function* (
  advisory: Advisory,
): Effect.fn.Return<number, CountAdvisoryReposError, FindingRepository> {
  const findings = yield* FindingRepository
  return yield* findings.countRepos(advisory)
})
