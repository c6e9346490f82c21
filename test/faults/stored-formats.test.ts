import { readMigrationFiles } from "drizzle-orm/migrator"
import { describe, expect, it } from "vitest"
import { packagePath } from "../../src/support/package-files.ts"
import { runSql } from "../support/postgres-server.ts"
import { serve } from "../support/repodex.ts"
import { STORED_FORMATS } from "../support/stored-formats.ts"
import { expectToTakeWrites } from "./writers.ts"

const migrations = readMigrationFiles({ migrationsFolder: packagePath("drizzle") })

describe.each(STORED_FORMATS)("a database of format $format", (stored) => {
  it.each([
    { driver: "PGlite", restore: stored.restoreEmbedded },
    { driver: "PostgreSQL", restore: stored.restorePostgres },
  ])("opens whole on $driver, and takes new writes", async ({ restore }) => {
    const server = await serve(await restore())
    expect(await server.data(stored.query)).toEqual(stored.answers)
    await expectToTakeWrites(server)
  })

  it("records migrations that have not been edited since", async () => {
    const { DATABASE_URL } = await stored.restorePostgres()
    const history = "select hash, created_at::text from drizzle.__drizzle_migrations order by id"
    expect(await runSql(DATABASE_URL, history)).toEqual(
      migrations
        .slice(0, Number(stored.format) + 1)
        .map(({ hash, folderMillis }) => ({ hash, created_at: String(folderMillis) })),
    )
  })
})
