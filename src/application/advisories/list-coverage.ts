import type { Effect } from "effect"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import { coverageOf, type EcosystemCoverage } from "../../domain/advisories/coverage.ts"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type ListCoverageError = FetchFailed

export const listCoverage = useCase(
  "listCoverage",
  "read",
)(function* (): Effect.fn.Return<
  EcosystemCoverage[],
  ListCoverageError,
  AdvisoryRepository | DependencyRepository
> {
  const used = yield* DependencyRepository.use(({ ecosystemsInUse }) => ecosystemsInUse)
  const known = yield* AdvisoryRepository.use(({ knownEcosystems }) => knownEcosystems)
  return used.map((use) => ({ ...use, coverage: coverageOf(use.ecosystem, known) }))
})
