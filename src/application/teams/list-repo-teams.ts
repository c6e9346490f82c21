import type { Effect } from "effect"
import type { RepoWith } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamSelection, TeamView } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type ListRepoTeamsError = FetchFailed

export const listRepoTeams = useCase(
  "listRepoTeams",
  "read",
)(function* (
  repo: RepoWith,
  selection?: TeamSelection,
): Effect.fn.Return<readonly TeamView[], ListRepoTeamsError, TeamRepository> {
  const teams = yield* TeamRepository
  return (yield* teams.ownershipsOf(repo.id, selection)).map(({ team }) => team)
})
