import { Effect } from "effect"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { type TeamPage, TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamSelection } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type ListTeamsError = PageError | FetchFailed

export const listTeams = useCase(
  "listTeams",
  "read",
)(function* (
  input: PageInput,
  selection?: TeamSelection,
): Effect.fn.Return<TeamPage, ListTeamsError, TeamRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const teams = yield* TeamRepository
  return yield* teams.list(range, selection)
})
