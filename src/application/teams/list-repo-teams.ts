import type { Effect } from "effect"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { Team } from "../../domain/teams/team.ts"
import { useCase } from "../use-case.ts"

export type ListRepoTeamsError = FetchFailed

export const listRepoTeams = useCase(
  "listRepoTeams",
  "read",
)(function* (repo: Repo): Effect.fn.Return<readonly Team[], ListRepoTeamsError, TeamRepository> {
  const teams = yield* TeamRepository
  return yield* teams.ownersOf(repo.id)
})
