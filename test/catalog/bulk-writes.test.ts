import { Effect } from "effect"
import { describe, expect, it } from "vitest"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { Database } from "../../src/infrastructure/db/query/database.ts"
import { repoJson } from "../support/catalog/repos.ts"
import { DRIVERS, newEmbedded, unmigratedPostgres } from "../support/databases.ts"
import { repodex } from "../support/in-process.ts"

const importRepos = (env, first: number, count: number) => {
  const lines = Array.from({ length: count }, (_, index) => JSON.stringify(repoJson(first + index)))
  return repodex(["import", "-"], env, lines.join("\n"))
}

/** What the planner knows of the repos, and how many pages of the search index were left unmerged. */
const readiness = ({ DATABASE_URL: url, REPODEX_DATA_DIR: directory }) =>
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

describe.each(DRIVERS)("on $driver", ({ newDatabase }) => {
  it("import refreshes statistics once a tenth has changed, and the search index sooner", async () => {
    const env = await newDatabase()
    await importRepos(env, 1, 700)
    expect(await readiness(env)).toMatchObject({ rows: 700, isAnalyzed: true, unmerged: 0 })
    await importRepos(env, 1001, 50)
    expect(await readiness(env)).toMatchObject({ rows: 700, unmerged: 0 })
  })

  it("small imports add up to a refresh", async () => {
    const env = await newDatabase()
    await importRepos(env, 1, 700)
    for (const first of [1001, 2001, 3001]) await importRepos(env, first, 45)
    expect((await readiness(env)).rows).toBeGreaterThan(700)
  })
})

it("a copy leaves its target ready", async () => {
  const source = newEmbedded()
  const target = await unmigratedPostgres()
  await importRepos(source, 1, 100)
  await repodex(["copy-to-postgres"], { ...source, ...target })
  expect(await readiness(target)).toMatchObject({ rows: 100, isAnalyzed: true, unmerged: 0 })
})
