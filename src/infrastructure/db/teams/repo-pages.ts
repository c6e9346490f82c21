import { and, count, eq, isNull, type SQL, sql } from "drizzle-orm"
import type { Repo } from "../../../domain/catalog/repo.ts"
import type { Team } from "../../../domain/teams/team.ts"
import { batchedPages, isInPage, type PageLookUp } from "../query/batched.ts"
import { repoColumns } from "../catalog/rows.ts"
import { repos } from "../catalog/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { toJsonWithBigInts } from "../query/sql.ts"
import { teamRepos } from "./tables.ts"

/** Looks up a page of the listed repos that a team owns, newest first. */
export const teamRepoPages = (drizzle: Drizzle): PageLookUp<Team, Repo> =>
  batchedPages<Team, Repo>({
    items: async (teams, range) => {
      const ranked = sql`(
        select slot, ${repos.id} as id,
          row_number() over (partition by slot order by ${repos.createdAt} desc, ${repos.id} desc) as rank
        from ${linksOf(teams)} join ${repos} on ${isListedLink}) as ranked`
      const rows = await drizzle
        .select({ slot: sql<number>`slot`, item: repoColumns })
        .from(repos)
        .innerJoin(ranked, eq(repos.id, sql`ranked.id`))
        .where(isInPage(sql`rank`, range))
        .orderBy(sql`rank`)
      return rows.map(({ slot, item }) => ({ key: teams[slot], item }))
    },

    counts: async (teams) => {
      const rows = await drizzle
        .select({ slot: sql<number>`slot`, count: count() })
        .from(repos)
        .innerJoin(linksOf(teams), isListedLink)
        .groupBy(sql`slot`)
      return rows.map((row) => ({ key: teams[row.slot], count: row.count }))
    },
  })

const isListedLink = and(eq(repos.id, sql`link.repo_id`), isNull(repos.goneAt))

/** Each team's `repoIds`, or its current links if those were not read. `slot` is its index. */
const linksOf = (teams: readonly Team[]): SQL => {
  const given = toJsonWithBigInts(teams.map(({ id, repoIds }, slot) => ({ slot, id, repoIds })))
  return sql`(
    select slot, unnest(coalesce("repoIds",
      array(select ${teamRepos.repoId} from ${teamRepos} where ${teamRepos.teamId} = given.id))) as repo_id
    from json_to_recordset(${given}::text::json) as given(slot int, id bigint, "repoIds" bigint[])) as link`
}
