import type { Effect } from "effect"
import { ServiceRepository } from "../../domain/monitoring/service-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import type { ServiceState } from "../../domain/shared/service-state.ts"
import type { TeamRepository } from "../../domain/teams/team-repository.ts"
import { useCase } from "../use-case.ts"
import { type OwnOrForeignTeam, slugsOf } from "./team-slugs.ts"

export type FindTeamStateError = FetchFailed

export const findTeamState = useCase(
  "findTeamState",
  "read",
)(function* (
  team: OwnOrForeignTeam,
): Effect.fn.Return<ServiceState | null, FindTeamStateError, ServiceRepository | TeamRepository> {
  const services = yield* ServiceRepository
  return yield* services.stateOfTeam(yield* slugsOf(team))
})
