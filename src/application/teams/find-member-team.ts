import type { Effect } from "effect"
import { type FetchFailed, mustStillExist } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { Team, TeamMember } from "../../domain/teams/team.ts"
import { useCase } from "../use-case.ts"

export type FindMemberTeamError = FetchFailed

export const findMemberTeam = useCase(
  "findMemberTeam",
  "read",
)(function* (member: TeamMember): Effect.fn.Return<Team, FindMemberTeamError, TeamRepository> {
  const teams = yield* TeamRepository
  return yield* mustStillExist(teams.findById(member.teamId))
})
