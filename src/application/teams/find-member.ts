import { Effect } from "effect"
import { type FetchFailed, type InvalidId, NotFound } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { MemberView } from "../../domain/teams/team-view.ts"
import { parseTeamId } from "../../domain/teams/team.ts"
import { useCase } from "../use-case.ts"

export type FindMemberError = InvalidId | NotFound | FetchFailed

export const findMember = useCase(
  "findMember",
  "read",
)(function* (
  rawTeamId: bigint,
  id: bigint,
): Effect.fn.Return<MemberView, FindMemberError, TeamRepository> {
  const teamId = yield* Effect.fromResult(parseTeamId(rawTeamId))
  const teams = yield* TeamRepository
  const { members } = yield* teams.findById(teamId, {
    fields: ["members"],
    memberFields: undefined,
  })
  const member = members?.find((each) => each.id === id)
  return member ?? (yield* new NotFound({ message: `Team member not found: ${id}` }))
})
