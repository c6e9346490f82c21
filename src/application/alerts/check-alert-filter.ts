import { Effect, Result } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { RepoId } from "../../domain/catalog/repo.ts"
import {
  type AlertFilter,
  type AlertFilterInput,
  parseAlertFilter,
} from "../../domain/packages/alert-filter.ts"
import type { FetchFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { FilterLimits } from "../../domain/shared/filters.ts"
import {
  invalid,
  type Optional,
  parseAll,
  type Parsed,
  within,
} from "../../domain/shared/parsed.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamId } from "../../domain/teams/team.ts"

export type AlertFilterPorts = RepoRepository | TeamRepository

/**
 * Checks a filter that is the input `field`. A team or a repo that does not exist is refused, since an
 * empty result for a misspelt one would pass for a clean one.
 */
export const checkAlertFilter = Effect.fnUntraced(function* (
  field: string,
  input: Optional<AlertFilterInput>,
): Effect.fn.Return<AlertFilter, ValidationFailed | FetchFailed, AlertFilterPorts> {
  const { teams, ...filter } = yield* Effect.fromResult(
    within(field, parseAlertFilter(input ?? {}, yield* FilterLimits)),
  )
  const checked = parseAll({
    teamIds: teams ? yield* findTeamIds(teams) : Result.succeed(undefined),
    repo: filter.repoId ? yield* requireRepo(filter.repoId as RepoId) : Result.void,
  })
  const { teamIds } = yield* Effect.fromResult(within(field, checked))
  return { ...filter, teamIds }
})

const findTeamIds = Effect.fnUntraced(function* (
  slugs: readonly string[],
): Effect.fn.Return<Parsed<TeamId[]>, FetchFailed, TeamRepository> {
  const teams = yield* TeamRepository
  const idOf = (slug: string): Effect.Effect<TeamId | undefined, FetchFailed> =>
    teams.findBySlug(slug, { fields: [], memberFields: [] }).pipe(
      Effect.map(({ id }) => id),
      Effect.catchTag("NotFound", () => Effect.undefined),
    )
  const ids = yield* Effect.forEach(slugs, idOf, { concurrency: "unbounded" })
  const unknown = slugs.filter((_, index) => ids[index] === undefined)
  return unknown.length > 0
    ? invalid("teams", `must be slugs of teams, but no team has ${unknown.join(" or ")}`)
    : Result.succeed(ids.filter((id) => id !== undefined))
})

const requireRepo = (id: RepoId): Effect.Effect<Parsed<void>, FetchFailed, RepoRepository> =>
  RepoRepository.use((repos) => repos.findById(id, [])).pipe(
    Effect.as(Result.void),
    Effect.catchTag("NotFound", () =>
      Effect.succeed(invalid("repoId", `must be that of a repo in the catalog, but was ${id}`)),
    ),
  )
