import { Effect } from "effect"
import type { InvalidId, NotFound, SaveFailed } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import { parseTeamId, type TeamId } from "../../domain/teams/team.ts"
import { useCase } from "../use-case.ts"

export type DeleteTeamError = InvalidId | NotFound | SaveFailed

export const deleteTeam = useCase(
  "deleteTeam",
  "write",
)(function* (rawId: bigint): Effect.fn.Return<TeamId, DeleteTeamError, TeamRepository> {
  const id = yield* Effect.fromResult(parseTeamId(rawId))
  const teams = yield* TeamRepository
  yield* teams.delete(id)
  return id
})
