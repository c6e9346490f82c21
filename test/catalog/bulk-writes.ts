import { Effect } from "effect"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { Database } from "../../src/infrastructure/db/query/database.ts"
import { repoJson } from "../support/catalog/repos.ts"
import { repodex } from "../support/in-process.ts"

export const importRepos = (env, first: number, count: number) => {
  const lines = Array.from({ length: count }, (_, index) => JSON.stringify(repoJson(first + index)))
  return repodex(["import", "-"], env, lines.join("\n"))
}

/** What the planner knows of the repos, and how many pages of the search index were left unmerged. */
export const readiness = ({ DATABASE_URL: url, REPODEX_DATA_DIR: directory }) =>
  Database.use(({ drizzle }) =>
    Effect.promise(() =>
      drizzle.execute(`select reltuples as rows,
        exists (select from pg_stats where tablename = relname) as "isAnalyzed",
        gin_clean_pending_list('github_repos_by_text')::int as unmerged
      from pg_class where relname = 'github_repos'`),
    ),
  ).pipe(
    Effect.map(([row]) => row),
    Effect.provide(databaseAt(url ? { url } : { directory, role: "guest" })),
    Effect.runPromise,
  )
