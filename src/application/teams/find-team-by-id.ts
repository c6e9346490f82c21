import { Effect } from "effect"
import type { FetchFailed, InvalidId, NotFound } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamSelection, TeamView } from "../../domain/teams/team-view.ts"
import { parseTeamId } from "../../domain/teams/team.ts"
import { useCase } from "../use-case.ts"

export type FindTeamByIdError = InvalidId | NotFound | FetchFailed

export const findTeamById = useCase(
  "findTeamById",
  "read",
)(function* (
  rawId: bigint,
  selection?: TeamSelection,
): Effect.fn.Return<TeamView, FindTeamByIdError, TeamRepository> {
  const id = yield* Effect.fromResult(parseTeamId(rawId))
  const teams = yield* TeamRepository
  return yield* teams.findById(id, selection)
})
