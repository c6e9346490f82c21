import { eq, not, sql } from "drizzle-orm"
import type { RepoFilter } from "../../../domain/catalog/repo-filter.ts"
import type { TeamId } from "../../../domain/teams/team.ts"
import { repos } from "../catalog/tables.ts"
import { condition, type Conditions } from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { ifSet } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
import { teamRepos, teams } from "./tables.ts"

/** The conditions on `repos` for the fields of a filter that concern teams. */
export const ownershipConditions = async (
  drizzle: Drizzle,
  { team, hasTeam }: RepoFilter,
): Promise<Conditions> => {
  // Only from its id can the planner tell a team of ten repos from one of ten thousand.
  const found = team === undefined ? undefined : await idBySlug(drizzle, { slugKey: team })
  return [
    found && isOwnedBy(found[0]?.id ?? null),
    ifSet(hasTeam, (flag) => (flag ? isOwned() : isUnowned())),
  ]
}

const idBySlug = statement({ id: teams.id }, (select) =>
  select.from(teams).where(eq(teams.slugKey, sql.placeholder("slugKey"))),
)

const isOwnedBy = condition<[TeamId | null]>(
  (id) =>
    sql`${repos.id} in (select ${teamRepos.repoId} from ${teamRepos} where ${teamRepos.teamId} = ${id})`,
)

const hasLink = sql`exists (select from ${teamRepos} where ${teamRepos.repoId} = ${repos.id})`
const isOwned = condition(() => hasLink)
const isUnowned = condition(() => not(hasLink))
