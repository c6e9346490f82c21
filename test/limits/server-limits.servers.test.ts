import { describe, expect, it, vi } from "vitest"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { serve } from "../support/in-process.ts"
import { JSON_TYPE, rawRequest } from "../support/raw-request.ts"
import { graphqlClient, serve as serveBuilt } from "../support/repodex.ts"
import { blockRepos, gaugeReaches } from "../support/stalls.ts"
import { overSse, overWebSocket, TRANSPORTS } from "../support/subscriptions.ts"
import { AS, bearer, TOKENS } from "../support/tokens.ts"

const CHANGES = "subscription { githubRepoChanged { kind } }"

const serveWith = async (settings = {}, start = serve) => {
  const env = await newPostgres()
  return { ...(await start({ ...env, ...settings })), ...env }
}

const serveOnSmallHeap = (settings = {}) =>
  serveWith({ NODE_OPTIONS: "--max-old-space-size=256", ...settings }, serveBuilt)

it("refuses a body past the limit, chunked or not, and takes 50,000 dependencies", async () => {
  const server = await serveOnSmallHeap()
  const megabyte = " ".repeat(1024 * 1024)
  for (const path of ["/graphql", "/api/github-repos"]) {
    for (const parts of [[megabyte.repeat(9)], Array(9).fill(megabyte)]) {
      const response = await rawRequest(server.url + path, "POST", JSON_TYPE, ...parts)
      expect(response).toMatchObject({
        status: 413,
        body: expect.stringContaining("REPODEX_MAX_BODY_BYTES"),
      })
    }
  }
  expect(
    (await rawRequest(`${server.url}/graphql`, "POST", JSON_TYPE, '{"query":', '"{__typename}"}'))
      .status,
  ).toBe(200)

  await server.data(SAVE_REPO, { input: repoJson(1) })
  const texts = Array.from({ length: 50_000 }, (_, index) => `npm @acme/package-${index} 1.0.0`)
  const { saveDependencySnapshot } = await server.data(SAVE_SNAPSHOT, {
    input: snapshotInput(1, { lock: texts }),
  })
  expect(saveDependencySnapshot.manifests[0].dependencies.totalCount).toBe(50_000)
})

it("survives many large bodies of the JSON that takes the most memory", async () => {
  const server = await serveOnSmallHeap()
  const post = (items: string) =>
    rawRequest(
      `${server.url}/graphql`,
      "POST",
      JSON_TYPE,
      `{"query":"{githubRepos{totalCount}}","variables":{"unused":[${items}0]}}`,
    )
  expect(await post("{},".repeat(2_700_000))).toMatchObject({
    status: 413,
    body: expect.stringContaining("brackets"),
  })

  const worstAllowed = "{},".repeat(340_000) + "0.5,".repeat(1_800_000)
  const statuses = (await Promise.all(Array(8).fill(worstAllowed).map(post))).map(
    ({ status }) => status,
  )
  expect(statuses.filter((status) => status !== 200 && status !== 503)).toEqual([])
  expect((await post(worstAllowed)).status).toBe(200)
})

it("holds a frequent query, which is compiled, to the cost limit and to the caller's rights", async () => {
  const server = await serveWith(TOKENS)
  const reader = graphqlClient(server.url, AS.reader)
  const query = `query ($size: Int) { teams(pageSize: $size) { items { repos(pageSize: $size) { items {
    serviceHealth(pageSize: $size) { items { id } } } } } } }`
  for (let run = 0; run < 100; run++) await reader.data(query, { size: 1 })

  expect((await reader.graphql(query, { size: 100 })).errors[0].extensions.code).toBe("TOO_COMPLEX")
  expect((await server.graphql(query, { size: 1 })).errors[0].extensions.code).toBe(
    "UNAUTHENTICATED",
  )
})

it("limits search text and filter lists", async () => {
  const server = await serveWith({ REPODEX_MAX_SEARCH_LENGTH: "3", REPODEX_MAX_FILTER_LIST: "1" })
  const { errors } = await server.graphql(
    '{ githubRepos(filter: { search: "four" }) { totalCount } }',
  )
  expect(errors[0]).toMatchObject({
    message: "search must be at most 3 characters, but was 4",
    extensions: { field: "filter.search" },
  })
  expect((await rawRequest(`${server.url}/api/github-repos?owners=a,b`, "GET", {})).body).toContain(
    "owners must have at most 1 items",
  )
})

describe("the rate limit", () => {
  const statuses = async (url: string, ...callers: object[]) => {
    const seen = []
    for (const headers of callers)
      seen.push((await rawRequest(`${url}/api/github-repos`, "GET", headers)).status)
    return seen
  }
  const from = (address: string) => ({ "x-forwarded-for": address })

  it("counts each caller apart, wrong tokens too, and ignores a claimed address", async () => {
    const { url } = await serveWith({ ...TOKENS, REPODEX_RATE_LIMIT: "2" })
    expect(
      await statuses(url, bearer("guess"), {}, from("192.0.2.1"), bearer("guess"), AS.reader),
    ).toEqual([401, 200, 429, 429, 200])

    const refused = await rawRequest(`${url}/graphql?query={__typename}`, "GET", {})
    expect(JSON.parse(refused.body).errors[0].extensions.code).toBe("RATE_LIMITED")
    expect(Number(refused.headers["retry-after"])).toBeGreaterThan(0)
    expect((await fetch(`${url}/healthz`)).status).toBe(200)
  })

  it("believes a trusted proxy, but not what the client told the proxy", async () => {
    const { url } = await serveWith({
      REPODEX_RATE_LIMIT: "1",
      REPODEX_TRUSTED_PROXIES: "127.0.0.0/8",
    })
    expect(
      await statuses(url, from("192.0.2.1"), from("192.0.2.2"), from("192.0.2.9, 192.0.2.1")),
    ).toEqual([200, 200, 429])
  })

  it("counts each operation on a WebSocket", async () => {
    const { url } = await serveWith({ REPODEX_RATE_LIMIT: "1" })
    expect((await (await overWebSocket(url, CHANGES)).next()).errors[0].extensions.code).toBe(
      "RATE_LIMITED",
    )
  })
})

describe.each(TRANSPORTS)("open subscriptions over $transport", ({ subscribe }) => {
  it.each(["REPODEX_MAX_SUBSCRIPTIONS", "REPODEX_MAX_SUBSCRIPTIONS_PER_CALLER"])(
    "are limited by %s, and freed when an idle client leaves",
    async (limit) => {
      const server = await serveWith({ [limit]: "1" })
      const first = await subscribe(server.url, CHANGES)
      await gaugeReaches(server, "subscriptions_open", 1)
      const { errors } = await (await subscribe(server.url, CHANGES)).next()
      expect(errors).toMatchObject([
        { message: expect.stringContaining(`(${limit})`), extensions: { code: "RATE_LIMITED" } },
      ])

      await first.close()
      await gaugeReaches(server, "subscriptions_open", 0)
    },
  )
})

it("sheds the requests that it has no room for, and does not count subscriptions", async () => {
  const server = await serveWith({ REPODEX_MAX_REQUESTS: "2" })
  for (let count = 0; count < 3; count++) await overSse(server.url, CHANGES)
  const { release } = await blockRepos(server)

  const statuses = []
  const requests = Array.from({ length: 10 }, async () =>
    statuses.push((await fetch(`${server.url}/api/github-repos`)).status),
  )
  await vi.waitFor(() => expect(statuses).toEqual(Array(8).fill(503)), 10_000)
  await release()
  await Promise.all(requests)
  expect(statuses.slice(8)).toEqual([200, 200])
})

it("names the statement limit when a statement runs past it", async () => {
  const server = await serveWith({ REPODEX_STATEMENT_TIMEOUT: "1" })
  await blockRepos(server)
  expect((await server.graphql("{ githubRepo(id: 1) { id } }")).errors).toMatchObject([
    {
      message: expect.stringContaining("REPODEX_STATEMENT_TIMEOUT"),
      extensions: { code: "UNAVAILABLE" },
    },
  ])
})

it("finishes a write in flight after SIGTERM, closes subscriptions and exits with 0", async () => {
  const server = await serveOnSmallHeap()
  const changes = await overSse(server.url, CHANGES)
  const { waiting, release } = await blockRepos(server)
  const save = server.data(SAVE_REPO, { input: repoJson(1) })
  await waiting()

  const stopped = server.stop()
  expect(await changes.next()).toBeUndefined()
  await release()
  expect((await save).saveGitHubRepo.id).toBe(1)
  expect((await stopped).status).toBe(0)
})
