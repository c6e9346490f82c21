import { expect, it } from "vitest"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { overSse } from "../support/subscriptions.ts"

it("githubRepoChanged fires on the embedded database", async () => {
  const server = await serve(newEmbedded())
  const changes = await overSse(
    server.url,
    "subscription { githubRepoChanged { kind id repo { name } } }",
  )
  await server.data(SAVE_REPO, { input: repoJson(1) })
  expect(await changes.next()).toEqual({
    data: { githubRepoChanged: { kind: "SAVED", id: 1, repo: { name: "repo-1" } } },
  })
})
