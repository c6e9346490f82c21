import { sign } from "@octokit/webhooks-methods"
import { expect, it, onTestFinished } from "vitest"
import { restRepo } from "../support/catalog/repos.ts"
import { serve } from "../support/in-process.ts"
import { startPostgres } from "../support/postgres-server.ts"

const SECRET = "a made-up secret"

it("refuses a delivery with 503 while the database is unavailable", async () => {
  const postgres = await startPostgres(["fsync = off"])
  onTestFinished(() => postgres.destroy())
  const { url } = await serve({ DATABASE_URL: postgres.url, GITHUB_WEBHOOK_SECRET: SECRET })
  await postgres.crash()

  const body = JSON.stringify({ repository: restRepo(20) })
  const headers = {
    "content-type": "application/json",
    "x-github-event": "repository",
    "x-hub-signature-256": await sign(SECRET, body),
  }
  const response = await fetch(`${url}/webhooks/github`, { method: "POST", body, headers })
  expect([response.status, await response.json()]).toEqual([503, { message: expect.any(String) }])
})
