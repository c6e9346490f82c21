import { readdirSync } from "node:fs"
import { beforeAll, expect, it, vi } from "vitest"
import { TABS } from "../../src/presentation/graphql/graphiql/tabs.ts"
import { unmigratedPostgres, scratchDirectory } from "../support/databases.ts"
import { runSql } from "../support/postgres-server.ts"
import { serve, type Server } from "../support/repodex.ts"
import { overSse } from "../support/subscriptions.ts"

let env, demo: Server
beforeAll(async () => {
  env = { ...(await unmigratedPostgres()), REPODEX_DATA_DIR: scratchDirectory() }
  demo = await serve(env, ["--demo"])
})

it("says that it is separate from the user's catalog", () =>
  vi.waitFor(() => expect(demo.output.stdout).toMatch(/separate from your own catalog.*import/)))

it("has something to show in each of GraphiQL's tabs", async () => {
  const { Live, ...others } = TABS
  const shown = {
    Search: "githubRepoFacets.languages.1.value",
    Viewer: "viewer.canWrite",
    Packages: "packages.items.0.versions.1.version",
    WhoUses: "packageUsages.items.0.repo.teams.0.members.0.email",
    Findings: "findings.items.0.advisory.id",
    Neglected: "githubRepos.items.0.url",
    Board: "services.items.0.instances.items.0.latest.team.name",
    SaveRepo: "saveGitHubRepo.fullName",
  }
  for (const [name, query] of Object.entries(others)) {
    expect(await demo.data(query), name).toHaveProperty(shown[name])
  }
  expect(await (await overSse(demo.url, Live)).next()).toHaveProperty(
    "data.serviceEventRecorded.serviceName",
  )
})

it("touches neither of the user's databases", async () => {
  await demo.data(TABS.SaveRepo)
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
