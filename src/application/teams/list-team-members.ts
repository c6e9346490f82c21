import { Effect } from "effect"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { type MemberFilterInput, parseMemberFilter } from "../../domain/teams/member-filter.ts"
import { type TeamMemberPage, TeamRepository } from "../../domain/teams/team-repository.ts"
import type { MemberSelection } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type ListTeamMembersError = PageError | ValidationFailed | FetchFailed

export const listTeamMembers = useCase(
  "listTeamMembers",
  "read",
)(function* (
  input: PageInput & MemberFilterInput,
  fields?: MemberSelection,
): Effect.fn.Return<TeamMemberPage, ListTeamMembersError, TeamRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const filter = yield* Effect.fromResult(parseMemberFilter(input))
  const teams = yield* TeamRepository
  return yield* teams.listMembers(filter, range, fields)
})
