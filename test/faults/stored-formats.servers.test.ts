import { readMigrationFiles } from "drizzle-orm/migrator"
import { describe, expect, it } from "vitest"
import { packagePath } from "../../src/support/package-files.ts"
import { runSql } from "../support/postgres-server.ts"
import { repodex } from "../support/repodex.ts"
import { STORED_FORMATS } from "../support/stored-formats.ts"

const migrations = readMigrationFiles({ migrationsFolder: packagePath("drizzle") })

/** Release 0.1 had migration 0004 with `"public".` before each table that it refers to. */
const REWRITTEN = {
  "32bd341acf44214394ecba4d4a34c0169315c8807a38a23a6b492af8f4e9d29b":
    "81db22c348a59da261ea1a2870e8cc4bb7be55639ed323a306c9b92217658cb5",
}

describe.each(STORED_FORMATS)("a database of format $format", (stored) => {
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
