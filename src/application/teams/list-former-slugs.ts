import type { Effect } from "effect"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamView } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type ListFormerSlugsError = FetchFailed

export const listFormerSlugs = useCase(
  "listFormerSlugs",
  "read",
)(function* (
  team: TeamView,
): Effect.fn.Return<readonly string[], ListFormerSlugsError, TeamRepository> {
  const teams = yield* TeamRepository
  return yield* teams.formerSlugsOf(team.id)
})
