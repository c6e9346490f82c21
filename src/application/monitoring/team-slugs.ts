import { Effect } from "effect"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamView } from "../../domain/teams/team-view.ts"

/** A team of this database, or one whose slugs a catalog on another database has told. */
export type OwnOrForeignTeam =
  TeamView | { readonly slug: string; readonly formerSlugs: readonly string[] }

/** The names under which events belong to a team: its slug, and former ones that no team has taken. */
export const slugsOf = Effect.fnUntraced(function* (
  team: OwnOrForeignTeam,
): Effect.fn.Return<readonly string[], FetchFailed, TeamRepository> {
  const teams = yield* TeamRepository
  const former = "formerSlugs" in team ? team.formerSlugs : yield* teams.formerSlugsOf(team.id)
  return [team.slug, ...former]
})

/** The same for the team that has this slug. Events may name a team that the catalog lacks. */
export const slugsOfTeamNamed = (
  slug: string,
): Effect.Effect<readonly string[], FetchFailed, TeamRepository> =>
  TeamRepository.use((teams) => teams.findBySlug(slug, { fields: [], memberFields: [] })).pipe(
    Effect.flatMap(slugsOf),
    Effect.catchTag("NotFound", () => Effect.succeed([slug])),
  )
