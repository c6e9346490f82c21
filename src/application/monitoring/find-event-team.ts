import type { Effect } from "effect"
import type { ServiceEvent } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed, NotFound } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { Team } from "../../domain/teams/team.ts"
import { useCase } from "../use-case.ts"

export type FindEventTeamError = NotFound | FetchFailed

export const findEventTeam = useCase(
  "findEventTeam",
  "read",
)(function* (event: ServiceEvent): Effect.fn.Return<Team, FindEventTeamError, TeamRepository> {
  const teams = yield* TeamRepository
  return yield* teams.findBySlug(event.owningTeamName)
})
