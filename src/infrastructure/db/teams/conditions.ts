import { eq, not, sql } from "drizzle-orm"
import type { RepoFilter } from "../../../domain/catalog/repo-filter.ts"
import type { TeamId } from "../../../domain/teams/team.ts"
import type { FacetSource } from "../catalog/counts.ts"
import { repos } from "../catalog/tables.ts"
import { type Condition, condition, type Conditions } from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { ifSet, isAnyKey, isAnyOf, subquery } from "../query/sql.ts"
import { type Params, statement } from "../query/statement.ts"
import { teamRepos, teams } from "./tables.ts"

/** The conditions on `repos` for the fields of a filter that concern teams. */
export const ownershipConditions = async (
  drizzle: Drizzle,
  { team, teams: anyTeam, hasTeam }: RepoFilter,
): Promise<Conditions> => [
  team === undefined ? undefined : await isOwnedByAny(drizzle, [team]),
  anyTeam && (await isOwnedByAny(drizzle, anyTeam)),
  ifSet(hasTeam, (flag) => (flag ? isOwned() : isUnowned())),
]

const ownerships = subquery
  .select({ slugKey: teams.slugKey, slug: teams.slug })
  .from(repos)
  .innerJoin(teamRepos, eq(teamRepos.repoId, repos.id))
  .innerJoin(teams, eq(teams.id, teamRepos.teamId))
  .as("ownerships")

export const teamFacet: FacetSource = {
  columns: [repos.id],
  source: ownerships,
  key: ownerships.slugKey,
  label: ownerships.slug,
}

/** Only from its id can the planner tell a team of ten repos from one of ten thousand. */
const isOwnedByAny = async (drizzle: Drizzle, slugKeys: readonly string[]): Promise<Condition> =>
  isLinkedToAny((await idsBySlugs(drizzle, { keys: slugKeys })).map(({ id }) => id))

const idsBySlugs = statement(
  { id: teams.id },
  (select, { keys }: Params<{ keys: readonly string[] }>) =>
    select.from(teams).where(isAnyKey(teams.slugKey, keys)),
)

const isLinkedToAny = condition<[readonly TeamId[]]>(
  (ids) =>
    sql`${repos.id} in (select ${teamRepos.repoId} from ${teamRepos} where ${isAnyOf(teamRepos.teamId, ids)})`,
)

const hasLink = sql`exists (select from ${teamRepos} where ${teamRepos.repoId} = ${repos.id})`
const isOwned = condition(() => hasLink)
const isUnowned = condition(() => not(hasLink))
