import { expect, it } from "vitest"
import { newEmbedded, unmigratedPostgres } from "../support/databases.ts"
import { repodex } from "../support/in-process.ts"
import { importRepos, readiness } from "./bulk-writes.ts"

it("a copy leaves its target ready", async () => {
  const source = newEmbedded()
  const target = await unmigratedPostgres()
  await importRepos(source, 1, 100)
  await repodex(["copy-to-postgres"], { ...source, ...target })
  expect(await readiness(target)).toMatchObject({ rows: 100, isAnalyzed: true, unmerged: 0 })
})
