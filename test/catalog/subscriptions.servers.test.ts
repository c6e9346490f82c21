import { setTimeout } from "node:timers/promises"
import { beforeAll, describe, expect, it } from "vitest"
import { repoJson, restRepo, SAVE_REPO, SAVE_REPOS } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { repodex, serve, type Server } from "../support/in-process.ts"
import { serve as serveBuilt } from "../support/repodex.ts"
import { blockRepos, gaugeReaches } from "../support/stalls.ts"
import { dropListeners, socketTo, TRANSPORTS } from "../support/subscriptions.ts"

const CHANGES = "subscription { githubRepoChanged { kind id repo { name } } }"
const change = (kind, id = null, name = null) => ({
  data: { githubRepoChanged: { kind, id, repo: name && { name } } },
})

describe.each(TRANSPORTS)("githubRepoChanged over $transport", ({ subscribe }) => {
  let env, server: Server, other: Server
  beforeAll(async () => {
    env = await newPostgres()
    ;[server, other] = await Promise.all([serve(env), serveBuilt(env)])
  })

  it("fires for every way of writing, from any process", async () => {
    const changes = await subscribe(server.url, CHANGES)

    await server.data(SAVE_REPO, { input: repoJson(1) })
    expect(await changes.next()).toEqual(change("SAVED", 1, "repo-1"))
    await fetch(`${other.url}/api/github-repos`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(repoJson(2)),
    })
    expect(await changes.next()).toEqual(change("SAVED", 2, "repo-2"))
    await repodex(["import", "-"], env, JSON.stringify(restRepo(3)))
    expect(await changes.next()).toEqual(change("SAVED", 3, "repo-3"))
    await other.graphql(SAVE_REPO, { input: repoJson(4, { name: "repo-1" }) })
    await other.data("mutation { deleteGitHubRepo(id: 1) }")
    expect(await changes.next()).toEqual(change("DELETED", 1))
    await other.data(SAVE_REPOS, {
      inputs: Array.from({ length: 200 }, (_, index) => repoJson(100 + index)),
    })
    expect(await changes.next()).toEqual(change("RESET"))
  })

  it("gives RESET when the listener is lost and when it is back, and goes on", async () => {
    const changes = await subscribe(server.url, CHANGES)
    await dropListeners(env.DATABASE_URL)
    expect([await changes.next(), await changes.next()]).toEqual([change("RESET"), change("RESET")])
    await other.data(SAVE_REPO, { input: repoJson(5) })
    expect(await changes.next()).toEqual(change("SAVED", 5, "repo-5"))
  })

  it.each([
    ["subscription { githubRepoChanged(id: 0) { kind } }", "BAD_USER_INPUT"],
    ["subscription { nothing }", "GRAPHQL_VALIDATION_FAILED"],
    ["subscription {", "GRAPHQL_PARSE_FAILED"],
  ])("refuses %s", async (query, code) =>
    expect((await (await subscribe(server.url, query)).next()).errors[0].extensions.code).toBe(
      code,
    ),
  )

  it("ends when the server stops", async () => {
    const changes = await subscribe(other.url, CHANGES)
    expect((await other.stop()).status).toBe(0)
    expect(await changes.next()).toBeUndefined()
  })
})

it("makes a WebSocket's answers wait for the subscriptions before them, and for nothing else", async () => {
  const env = await newPostgres()
  const server = await serve({ ...env, REPODEX_POOL_SIZE: "1" })
  const { client } = socketTo(server.url)
  const send = (query: string) => client.iterate({ query }).next()
  const { waiting, release } = await blockRepos(env)
  const holdingThePool = send("{ githubRepo(id: 1) { id } }")
  await waiting()
  await send("{ __typename }")

  // The first subscription needs the pool to start.
  const firstChange = send(CHANGES)
  const confirmed = send("{ __typename }")
  await gaugeReaches(server, "subscriptions_open", 1)
  expect(await Promise.race([confirmed, setTimeout(100, "waits")])).toBe("waits")

  await Promise.all([release(), holdingThePool, confirmed])
  await server.data(SAVE_REPO, { input: repoJson(1) })
  expect((await firstChange).value).toEqual(change("SAVED", 1, "repo-1"))
})
