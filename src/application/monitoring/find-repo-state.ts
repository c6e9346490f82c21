import type { Effect } from "effect"
import type { Repo } from "../../domain/catalog/repo.ts"
import { ServiceRepository } from "../../domain/monitoring/service-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import type { ServiceState } from "../../domain/shared/service-state.ts"
import { useCase } from "../use-case.ts"

export type FindRepoStateError = FetchFailed

export const findRepoState = useCase(
  "findRepoState",
  "read",
)(function* (
  repo: Pick<Repo, "id">,
): Effect.fn.Return<ServiceState | null, FindRepoStateError, ServiceRepository> {
  const services = yield* ServiceRepository
  return yield* services.stateOfRepo(repo.id)
})
