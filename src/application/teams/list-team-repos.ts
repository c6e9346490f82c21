import { Effect } from "effect"
import { type RepoPage, RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo, RepoSelection } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { type PageError, type PageInput, parsePageRange } from "../../domain/shared/paging.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import { idsIn, type TeamView } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type ListTeamReposError = PageError | FetchFailed

/** As of the team's own version if the page was read with the team, and else as of now. */
export const listTeamRepos = useCase(
  "listTeamRepos",
  "read",
)(function* <Field extends keyof Repo = keyof Repo>(
  team: TeamView,
  input: PageInput,
  fields?: RepoSelection<Field>,
): Effect.fn.Return<RepoPage<Field>, ListTeamReposError, TeamRepository | RepoRepository> {
  const repoRange = yield* Effect.fromResult(parsePageRange(input))
  const { repoWindow } =
    team.repoWindow && idsIn(team.repoWindow, repoRange)
      ? team
      : yield* TeamRepository.use((teams) =>
          teams.findById(team.id, { fields: [], memberFields: [], repoRange }),
        ).pipe(Effect.catchTag("NotFound", () => Effect.succeed({ repoWindow: undefined })))
  const repos = yield* RepoRepository
  return {
    items: yield* repos.findByIds((repoWindow && idsIn(repoWindow, repoRange)) ?? [], fields),
    totalCount: Effect.succeed(repoWindow?.totalCount ?? 0),
  }
})
