import { Effect } from "effect"
import type { FetchFailed, NotFound, ValidationFailed } from "../../domain/shared/errors.ts"
import { parseText } from "../../domain/shared/text.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import { TEAM_LIMITS } from "../../domain/teams/team.ts"
import type { TeamSelection, TeamView } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type FindTeamError = ValidationFailed | NotFound | FetchFailed

export const findTeam = useCase(
  "findTeam",
  "read",
)(function* (
  rawSlug: string,
  selection?: TeamSelection,
): Effect.fn.Return<TeamView, FindTeamError, TeamRepository> {
  // A malformed slug is not an error here: no team has it, so none is found.
  const slug = yield* Effect.fromResult(parseText("slug", rawSlug, TEAM_LIMITS.text))
  const teams = yield* TeamRepository
  return yield* teams.findBySlug(slug, selection)
})
