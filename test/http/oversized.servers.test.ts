import { once } from "node:events"
import { connect } from "node:net"
import { setTimeout } from "node:timers/promises"
import { brotliCompressSync, constants } from "node:zlib"
import { afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest"
import WebSocket from "ws"
import { repoJson, SAVE_REPO, SAVE_REPOS } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { JSON_TYPE, rawRequest } from "../support/raw-request.ts"
import { graphqlClient, serve } from "../support/repodex.ts"
import { gaugeReaches } from "../support/stalls.ts"
import { overSse, overWebSocket, TRANSPORTS } from "../support/subscriptions.ts"
import { AS, TOKENS } from "../support/tokens.ts"

// Every request here comes without a token, to a server with a small heap.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const LONG_REPO = repoJson(500, { description: "x".repeat(100_000) })

let server, writer
beforeAll(async () => {
  const heap = { NODE_OPTIONS: "--max-old-space-size=256" }
  server = await serve({ ...(await newPostgres()), ...TOKENS, ...heap })
  writer = graphqlClient(server.url, AS.writer)
  await writer.data(SAVE_REPOS, { inputs: [...times(100, (id) => repoJson(id + 1)), LONG_REPO] })
})
afterEach(async () => expect(await server.data("{ __typename }")).toEqual({ __typename: "Query" }))

describe("an answer", () => {
  const manyDescriptions = times(400, (index) => `a${index}: description`).join(" ")
  const tooComplex = (limit) => ({ errors: [{ extensions: { code: "TOO_COMPLEX", limit } }] })

  it("cannot be blown up by a long alias", async () => {
    const pages = times(80, (index) => `p${index}: githubRepos(pageSize: 100) { items { ...F } }`)
    const query = `{ ${pages.join(" ")} } fragment F on GitHubRepo { ${"a".repeat(60_000)}: id }`
    expect(await server.graphql(query)).toMatchObject(tooComplex("name"))
  })

  it("cannot be blown up by repeating a long value, compiled or over a socket", async () => {
    const query = `query ($id: Long = 500) { githubRepo(id: $id) {
      ${times(200, (index) => `a${index}: description`).join(" ")} } }`
    expect(await server.graphql(query)).toMatchObject(tooComplex("answer"))
    for (let run = 0; run < 20; run++) await server.data(query, { id: 1 })
    expect(await server.graphql(query)).toMatchObject(tooComplex("answer"))
    expect(await (await overWebSocket(server.url, query)).next()).toMatchObject(
      tooComplex("answer"),
    )
  })

  it.each(TRANSPORTS)("is bounded for each event over $transport", async ({ subscribe }) => {
    const query = `subscription { githubRepoChanged { repo { ${manyDescriptions} } } }`
    const changes = await subscribe(server.url, query)
    const forksCount = subscribe === overSse ? 1 : 2
    await writer.data(SAVE_REPO, { input: { ...LONG_REPO, forksCount } })
    expect(await changes.next()).toMatchObject(tooComplex("answer"))
  })

  it.each(["GET", "POST"])(
    "near the limit may be asked for at once by %s, and not read",
    async (method) => {
      const query = `{ githubRepo(id: 500) { ${times(160, (index) => `a${index}: description`).join(" ")} } }`
      const body = method === "POST" ? JSON.stringify({ query }) : ""
      const path = `/graphql?query=${encodeURIComponent(query)}`
      const head = `host: a\r\ncontent-type: application/json\r\ncontent-length: ${body.length}`
      const sockets = times(30, () => connect(new URL(server.url).port, "127.0.0.1"))
      for (const socket of sockets) {
        socket.on("error", () => undefined).write("GET /healthz HTTP/1.1\r\nhost: a\r\n\r\n")
        await once(socket, "readable")
        socket.read()
      }
      // The stopped server finds all the requests in one turn, so their look-ups end together.
      server.child.kill("SIGSTOP")
      for (const socket of sockets) {
        await new Promise((sent) =>
          socket.write(`${method} ${path} HTTP/1.1\r\n${head}\r\n\r\n${body}`, sent),
        )
      }
      server.child.kill("SIGCONT")
      await Promise.all(sockets.map((socket) => once(socket, "readable")))
      // 16 answers of 16 MB fit the budget, and the request for the gauge counts too.
      await gaugeReaches(server, "requests_in_flight", 17, AS.reader)
      for (const socket of sockets) socket.destroy()
    },
  )
})

describe("an error quotes only a short piece of", () => {
  const LIST = `query ($filter: GitHubRepoFilter, $orderBy: GitHubRepoOrder) {
    githubRepos(filter: $filter, orderBy: $orderBy) { totalCount } }`
  const keys = (count) => Object.fromEntries(times(count, (index) => [index.toString(36) + "_", 0]))
  const long = "x".repeat(7_000_000)

  it.each([
    ["700,000 unknown keys", () => [LIST, { filter: keys(700_000) }], "BAD_USER_INPUT"],
    ["a long key", () => [LIST, { filter: { [long]: 1 } }], "BAD_USER_INPUT"],
    ["a long sibling", () => [LIST, { filter: { search: long, ...keys(60) } }], "BAD_USER_INPUT"],
    [
      "an object for a number",
      () => [LIST, { filter: { minStars: keys(600_000) } }],
      "BAD_USER_INPUT",
    ],
    ["a long enum value", () => [LIST, { orderBy: long }], "BAD_USER_INPUT"],
    [
      "a long literal for an enum",
      () => [`{ githubRepos(orderBy: "${long}") { totalCount } }`],
      "GRAPHQL_VALIDATION_FAILED",
    ],
    [
      "a long literal for a number",
      () => [`{ githubRepos(pageSize: "${long}") { totalCount } }`],
      "BAD_USER_INPUT",
    ],
    ["a long stray string", () => [`{ "${long}" }`], "GRAPHQL_PARSE_FAILED"],
  ])("%s", async (_title, request, code) => {
    const answer = await server.graphql(...request())
    expect(answer.errors[0].extensions.code).toBe(code)
    expect(JSON.stringify(answer).length).toBeLessThan(3000)
  })

  it("700,000 unknown keys in a query that is compiled", async () => {
    for (let run = 0; run < 20; run++) await server.data(LIST)
    const { errors } = await server.graphql(LIST, { filter: keys(700_000) })
    expect(errors[0].extensions).toEqual({
      code: "BAD_USER_INPUT",
      field: "filter",
      fields: ["0_", "1_", "2_"].map((key) => ({
        field: `filter.${key}`,
        message: `Field "${key}" is not defined by type "GitHubRepoFilter".`,
      })),
    })
  })

  it("a long parameter", async () => {
    const posted = await rawRequest(`${server.url}/graphql`, "POST", JSON_TYPE, `{"${long}":1}`)
    const got = await rawRequest(
      `${server.url}/api/github-repos?isFork=${"x".repeat(9000)}`,
      "GET",
      {},
    )
    expect([posted.status, got.status]).toEqual([400, 400])
    expect(Math.max(posted.body.length, got.body.length)).toBeLessThan(600)
  })
})

it("a small body that unpacks to a large one is refused", async () => {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 2 }
  const bomb = brotliCompressSync(Buffer.alloc(300_000_000, " "), { params })
  const headers = { ...JSON_TYPE, "content-encoding": "br" }
  expect((await rawRequest(`${server.url}/graphql`, "POST", headers, bomb)).status).toBe(413)
})

it("a WebSocket is not read while it takes no answers, and then gets them all", async () => {
  const socket = new WebSocket(
    `${server.url.replace("http", "ws")}/graphql`,
    "graphql-transport-ws",
  )
  onTestFinished(() => socket.terminate())
  await once(socket, "open")
  socket.send('{"type":"connection_init"}')
  await once(socket, "message")

  const counts = { next: 0, complete: 0 }
  socket.on("message", (data) => counts[/"type":"(\w+)"/.exec(data.subarray(0, 50))[1]]++).pause()
  const payload = { query: "{ githubRepo(id: 500) { description } }" }
  for (let id = 0; id < 3000; id++) {
    socket.send(JSON.stringify({ id: String(id), type: "subscribe", payload }))
  }
  // Unpaced, the server would make 300 MB of answers meanwhile, or refuse most of the operations.
  await setTimeout(1000)
  socket.resume()
  await vi.waitFor(() => expect(counts).toEqual({ next: 3000, complete: 3000 }), 40_000)
})
