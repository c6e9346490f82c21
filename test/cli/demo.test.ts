import { readdirSync } from "node:fs"
import { beforeAll, expect, it } from "vitest"
import { TABS } from "../../src/presentation/graphql/graphiql/tabs.ts"
import { newPostgres, scratchDirectory } from "../support/databases.ts"
import { runSql } from "../support/postgres-server.ts"
import { serve, type Server } from "../support/repodex.ts"
import { overSse } from "../support/subscriptions.ts"

const [search, saveRepo, whoUses, health, live] = TABS

let env, demo: Server
beforeAll(async () => {
  env = { ...(await newPostgres()), REPODEX_DATA_DIR: scratchDirectory() }
  demo = await serve(env, ["--demo"])
})

it("has something to show in each of GraphiQL's tabs", async () => {
  expect((await demo.data(search)).githubRepoFacets.languages.length).toBeGreaterThan(1)
  expect((await demo.data(saveRepo)).saveGitHubRepo.fullName).toBe("example/hello-repodex")
  expect((await demo.data(whoUses)).packageUsages.items[0].repo.teams[0].members).not.toEqual([])
  expect((await demo.data(health)).serviceHealth.items[0].team).not.toBeNull()
  expect(await (await overSse(demo.url, live)).next()).toHaveProperty(
    "data.serviceEventRecorded.serviceName",
  )
})

it("touches neither of the user's databases", async () => {
  await demo.data(saveRepo)
  expect(readdirSync(env.REPODEX_DATA_DIR)).toEqual([])
  expect(
    await runSql(
      env.DATABASE_URL,
      "select from pg_tables where schemaname in ('public', 'drizzle')",
    ),
  ).toEqual([])
})

it("serves every file that GraphiQL's page names, and names no other origin", async () => {
  const page = await (
    await fetch(`${demo.url}/graphql`, { headers: { accept: "text/html" } })
  ).text()
  expect(page).not.toMatch(/https?:/)
  const names = page.match(/[\w.-]+\.(js|css)(?=")/g)
  const responses = await Promise.all(
    names.map((name) => fetch(`${demo.url}/graphiql/${name}`, { method: "HEAD" })),
  )
  expect(responses.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200])
})
