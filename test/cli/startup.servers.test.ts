import { describe, expect, it } from "vitest"
import { newPostgres, unmigratedPostgres } from "../support/databases.ts"
import { runSql } from "../support/postgres-server.ts"
import { repodex as repodexBuilt } from "../support/repodex.ts"
import { oneLine } from "./one-line.ts"

describe("migrations", () => {
  it("are applied once when several processes start together", async () => {
    const env = await unmigratedPostgres()
    const results = await Promise.all([1, 2, 3, 4].map(() => repodexBuilt(["migrate"], env)))
    expect(results.map(({ status, stderr }) => [status, stderr])).toEqual(Array(4).fill([0, ""]))
    const repeats = "select hash from repodex_migrations group by hash having count(*) > 1"
    expect(await runSql(env.DATABASE_URL, repeats)).toEqual([])
  })

  it("of a newer release stop the start", async () => {
    const env = await newPostgres()
    await runSql(
      env.DATABASE_URL,
      "insert into repodex_migrations (hash, created_at) values ('next', 99999999999999)",
    )
    expect(await repodexBuilt(["serve"], env)).toEqual(
      oneLine("The database was migrated by a newer release"),
    )
  })
})
