import { Effect } from "effect"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import { type BlindSpot, blindSpotsOf, ScanStatuses } from "../../domain/alerts/blind-spot.ts"
import type { RepoWith } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type ListBlindSpotsError = FetchFailed

export const listBlindSpots = useCase(
  "listBlindSpots",
  "read",
)(function* (
  repo: RepoWith,
): Effect.fn.Return<BlindSpot[], ListBlindSpotsError, ScanStatuses | AdvisoryRepository> {
  const scanStatuses = yield* ScanStatuses
  const advisories = yield* AdvisoryRepository
  const [state, known] = yield* Effect.all([scanStatuses.of(repo.id), advisories.knownEcosystems], {
    concurrency: 2,
  })
  return blindSpotsOf(state, known)
})
