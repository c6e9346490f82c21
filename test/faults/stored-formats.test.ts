import { readMigrationFiles } from "drizzle-orm/migrator"
import { describe, expect, it } from "vitest"
import { packagePath } from "../../src/support/package-files.ts"
import { serve } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { repodex } from "../support/repodex.ts"
import { STORED_FORMATS } from "../support/stored-formats.ts"
import { expectToTakeWrites } from "./writers.ts"

const migrations = readMigrationFiles({ migrationsFolder: packagePath("drizzle") })

/** Release 0.1 had migration 0004 with `"public".` before each table that it refers to. */
const REWRITTEN = {
  "32bd341acf44214394ecba4d4a34c0169315c8807a38a23a6b492af8f4e9d29b":
    "81db22c348a59da261ea1a2870e8cc4bb7be55639ed323a306c9b92217658cb5",
}

/** The migration that adds the lists of packages and services fills them from what is stored. */
const expectListsToBeFilled = async ({ data }) => {
  const { packages, services, serviceHealth } = await data(`{
    packages { items { ecosystem name repoCount } }
    services(pageSize: 100) { items { name } }
    serviceHealth(pageSize: 100) { items { name: serviceName } }
  }`)
  const namesIn = ({ items }) => new Set(items.map(({ name }) => name))
  expect(namesIn(services)).toEqual(namesIn(serviceHealth))
  expect(Math.min(packages.items.length, services.items.length)).toBeGreaterThan(0)
  for (const { repoCount, ...dependsOn } of packages.items) {
    const USERS =
      "query ($dependsOn: PackageFilter) { githubRepos(filter: { dependsOn: $dependsOn }) { totalCount } }"
    expect(await data(USERS, { dependsOn })).toEqual({ githubRepos: { totalCount: repoCount } })
  }
}

describe.each(STORED_FORMATS)("a database of format $format", (stored) => {
  it.each([
    { driver: "PGlite", restore: stored.restoreEmbedded },
    { driver: "PostgreSQL", restore: stored.restorePostgres },
  ])("opens whole on $driver, and takes new writes", async ({ restore }) => {
    const server = await serve(await restore())
    expect(await server.data(stored.query)).toEqual(stored.answers)
    const { advisoryCoverage } = await server.data("{ advisoryCoverage { ecosystem coverage } }")
    expect(advisoryCoverage).toContainEqual({ ecosystem: "npm", coverage: "NO_RECORDS" })
    await expectListsToBeFilled(server)
    await expectToTakeWrites(server)
  })

  it("records migrations that have not been edited since", async () => {
    const env = await stored.restorePostgres()
    await repodex(["migrate"], env)
    const history = await runSql(
      env.DATABASE_URL,
      "select hash, created_at::text from repodex_migrations order by created_at",
    )
    expect(history.map(({ hash, ...row }) => ({ hash: REWRITTEN[hash] ?? hash, ...row }))).toEqual(
      migrations.map(({ hash, folderMillis }) => ({ hash, created_at: String(folderMillis) })),
    )
  })
})
