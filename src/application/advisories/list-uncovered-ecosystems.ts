import type { Effect } from "effect"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import { coverageOf } from "../../domain/advisories/coverage.ts"
import type { RepoWith } from "../../domain/catalog/repo.ts"
import { DependencyRepository } from "../../domain/dependencies/dependency-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type ListUncoveredEcosystemsError = FetchFailed

/** The repo's ecosystems in which it can have no finding, whatever it depends on. */
export const listUncoveredEcosystems = useCase(
  "listUncoveredEcosystems",
  "read",
)(function* (
  repo: RepoWith,
): Effect.fn.Return<
  string[],
  ListUncoveredEcosystemsError,
  AdvisoryRepository | DependencyRepository
> {
  const used = yield* DependencyRepository.use((dependencies) => dependencies.ecosystemsOf(repo.id))
  const known = yield* AdvisoryRepository.use(({ knownEcosystems }) => knownEcosystems)
  return used.filter((ecosystem) => coverageOf(ecosystem, known) !== "COVERED")
})
