import type { Effect } from "effect"
import { type FetchFailed, mustStillExist } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { MemberView, TeamSelection, TeamView } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type FindMemberTeamError = FetchFailed

export const findMemberTeam = useCase(
  "findMemberTeam",
  "read",
)(function* (
  member: MemberView,
  selection?: TeamSelection,
): Effect.fn.Return<TeamView, FindMemberTeamError, TeamRepository> {
  const teams = yield* TeamRepository
  return yield* mustStillExist(teams.findById(member.teamId, selection))
})
