import { Effect } from "effect"
import type { RepoPage } from "../../domain/catalog/repo-repository.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { Team } from "../../domain/teams/team.ts"
import { useCase } from "../use-case.ts"

export type ListTeamReposError = PageError | FetchFailed

export const listTeamRepos = useCase(
  "listTeamRepos",
  "read",
)(function* (
  team: Team,
  input: PageInput,
): Effect.fn.Return<RepoPage, ListTeamReposError, TeamRepository> {
  const range = yield* Effect.fromResult(parsePageRange(input))
  const teams = yield* TeamRepository
  return yield* teams.reposOf(team, range)
})
