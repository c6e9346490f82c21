import { type SQL, sql } from "drizzle-orm"
import { repos } from "../catalog/tables.ts"
import { teamRepos, teams } from "./tables.ts"

/** A condition on `repos`. */
export const isOwnedBy = (slugKey: string): SQL => sql`${repos.id} in (
  select ${teamRepos.repoId} from ${teamRepos} join ${teams} on ${teams.id} = ${teamRepos.teamId}
  where ${teams.slugKey} = ${slugKey})`

/** A condition on `repos`. */
export const isOwned: SQL = sql`exists (select from ${teamRepos} where ${teamRepos.repoId} = ${repos.id})`
