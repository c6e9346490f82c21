import { expect, it, vi } from "vitest"
import { restRepo } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { repodex } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { spawnRepodex } from "../support/repodex.ts"

// Ids repeat with other dates, and names are contested, in and across transactions.
const lines = Array.from({ length: 9000 }, (_, index) =>
  JSON.stringify(
    restRepo(1 + (index % 7000), {
      name: `name-${(index % 7000) % 5000}`,
      forks_count: index,
      updated_at: `2024-01-${10 + ((index * 7) % 13)}T00:00:00Z`,
    }),
  ).concat("\n"),
)

/** The catalog, but for the moment at which each gone repo lost its name. */
const contents = async (env) =>
  (await repodex(["export"], env)).stdout.replace(/"goneAt":"[^"]+"/g, "gone")

it("ends a killed import, run again, in the same state as an unbroken one", async () => {
  const [unbroken, interrupted] = [await newPostgres(), await newPostgres()]
  await repodex(["import", "-"], unbroken, lines.join(""))

  const { child, stop } = spawnRepodex(["import", "-"], interrupted)
  child.stdin.on("error", () => undefined).write(lines.slice(0, 8500).join(""))
  await vi.waitFor(
    async () =>
      expect(
        await runSql(interrupted.DATABASE_URL, "select from github_repos limit 1"),
      ).toHaveLength(1),
    { timeout: 30_000 },
  )
  await stop("SIGKILL")
  expect(await contents(interrupted)).not.toBe(await contents(unbroken))

  await repodex(["import", "-"], interrupted, lines.join(""))
  expect(await contents(interrupted)).toBe(await contents(unbroken))
})
