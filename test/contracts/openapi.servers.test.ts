import { expect, it, onTestFinished } from "vitest"
import { repoJson, restRepo } from "../support/catalog/repos.ts"
import { serve } from "../support/in-process.ts"
import { startPostgres } from "../support/postgres-server.ts"
import { callAsDescribed, SETTINGS } from "./described-calls.ts"

it("answers as described while the database is away", async () => {
  const postgres = await startPostgres(["fsync = off"])
  onTestFinished(() => postgres.destroy())
  const { url } = await serve({
    DATABASE_URL: postgres.url,
    REPODEX_POOL_TIMEOUT: "1",
    ...SETTINGS,
  })
  await postgres.crash()
  const answers = await Promise.all([
    callAsDescribed("listRepos", { url }),
    callAsDescribed("getRepo", { url }),
    callAsDescribed("saveRepo", { url, body: repoJson(1) }),
    callAsDescribed("receiveWebhook", { url, body: { repository: restRepo(1) } }),
    callAsDescribed("checkReadiness", { url }),
  ])
  expect(answers.map(({ status }) => status)).toEqual(Array(5).fill(503))
})
