import { Effect } from "effect"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import { type BlindSpot, blindSpotsOf, ReadStates } from "../../domain/alerts/blind-spot.ts"
import type { RepoWith } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { useCase } from "../use-case.ts"

export type ListBlindSpotsError = FetchFailed

export const listBlindSpots = useCase(
  "listBlindSpots",
  "read",
)(function* (
  repo: RepoWith,
): Effect.fn.Return<BlindSpot[], ListBlindSpotsError, ReadStates | AdvisoryRepository> {
  const readStates = yield* ReadStates
  const advisories = yield* AdvisoryRepository
  const [state, known] = yield* Effect.all([readStates.of(repo.id), advisories.knownEcosystems], {
    concurrency: 2,
  })
  return blindSpotsOf(state, known)
})
