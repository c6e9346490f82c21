import type { Effect } from "effect"
import type { EventWith } from "../../domain/monitoring/service-event.ts"
import type { FetchFailed, NotFound } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamSelection, TeamView } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type FindEventTeamError = NotFound | FetchFailed

export const findEventTeam = useCase(
  "findEventTeam",
  "read",
)(function* (
  event: EventWith,
  selection?: TeamSelection,
): Effect.fn.Return<TeamView, FindEventTeamError, TeamRepository> {
  const teams = yield* TeamRepository
  return yield* teams.findByAnySlug(event.owningTeamName, selection)
})
