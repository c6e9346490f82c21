import { once } from "node:events"
import { sign } from "@octokit/webhooks-methods"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import WebSocket from "ws"
import { repoJson, restRepo, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { startIdentityProvider } from "../support/identity-provider.ts"
import { repodex, serve } from "../support/in-process.ts"
import { JSON_TYPE } from "../support/raw-request.ts"
import { graphqlClient } from "../support/repodex.ts"
import { TRANSPORTS } from "../support/subscriptions.ts"
import { AS, bearer, TOKENS } from "../support/tokens.ts"

const SECRET = "a made-up secret"
const QUERY = "{ githubRepo(id: 1) { name } }"
const SUBSCRIPTION = "subscription { githubRepoChanged { kind } }"
const provider = await startIdentityProvider()

let server
const save = (overrides) =>
  graphqlClient(server.url, AS.writer).data(SAVE_REPO, { input: repoJson(1, overrides) })

beforeAll(async () => {
  server = await serve({
    ...newEmbedded(),
    ...TOKENS,
    ...provider.env,
    REPODEX_ANONYMOUS: "none",
    GITHUB_WEBHOOK_SECRET: SECRET,
  })
  await save({ isPrivate: false })
})
afterAll(provider.close)

const get = (path, headers = {}) => fetch(server.url + path, { headers })
const post = (path, body, headers) =>
  fetch(server.url + path, { method: "POST", headers: { ...JSON_TYPE, ...headers }, body })

describe.each([
  ["no token", AS.anonymous, 401, "UNAUTHENTICATED"],
  ["a JWT with no right", bearer(await provider.sign()), 403, "FORBIDDEN"],
])("a caller with %s", (_title, headers, status, code) => {
  it.each([
    [QUERY, "application/json"],
    [QUERY, "text/html"],
    ["{ __schema { types { name } } }", "application/json"],
    [SUBSCRIPTION, "text/event-stream"],
  ])("is refused %s as %s", async (query, accept) => {
    const response = await post("/graphql", JSON.stringify({ query }), { ...headers, accept })
    expect([response.status, await response.json()]).toEqual([
      status,
      { errors: [{ message: expect.any(String), extensions: { code } }] },
    ])
  })

  it.each([`/graphql?query=${QUERY}`, "/api/github-repos", "/api/github-repos/1", "/metrics"])(
    "is refused GET %s",
    async (path) => expect((await get(path, headers)).status).toBe(status),
  )

  it("has its WebSocket closed as forbidden", async () => {
    const socket = new WebSocket(
      `${server.url.replace("http", "ws")}/graphql`,
      "graphql-transport-ws",
    )
    await once(socket, "open")
    socket.send(JSON.stringify({ type: "connection_init", payload: headers }))
    expect((await once(socket, "close"))[0]).toBe(4403)
  })
})

describe("a reader", () => {
  it("is answered, with a token or a JWT", async () => {
    const jwt = bearer(await provider.sign({ roles: ["repodex:read"] }))
    expect(await graphqlClient(server.url, jwt).data(QUERY)).toEqual({
      githubRepo: { name: "repo-1" },
    })
    expect((await get("/api/github-repos/1", AS.reader)).status).toBe(200)
  })

  it.each(TRANSPORTS)("hears of changes over $transport", async ({ transport, subscribe }) => {
    const changes = await subscribe(server.url, SUBSCRIPTION, AS.reader)
    await save({ description: transport })
    expect(await changes.next()).toEqual({ data: { githubRepoChanged: { kind: "SAVED" } } })
  })
})

describe("anyone", () => {
  it.each(["/healthz", "/readyz"])("may probe %s", async (path) =>
    expect((await get(path)).status).toBe(200),
  )

  it("gets GraphiQL's page and its script, but no answer with it", async () => {
    const accept = "application/json, text/html"
    const page = await (await get(`/graphql?query=${QUERY}`, { accept })).text()
    expect(page).not.toContain('"repo-1"')
    expect((await get(`/${/<script src="(.+?)"/.exec(page)[1]}`)).status).toBe(200)
  })

  it("may deliver a signed webhook", async () => {
    const body = JSON.stringify({ repository: restRepo(2) })
    const headers = { "x-github-event": "star", "x-hub-signature-256": await sign(SECRET, body) }
    expect(await (await post("/webhooks/github", body, headers)).json()).toEqual({
      outcome: "created",
    })
  })
})

it.each([
  ["REPODEX_ANONYMOUS=none would shut everyone out", { REPODEX_ANONYMOUS: "none" }],
  ["REPODEX_ANONYMOUS must be public or none", { ...TOKENS, REPODEX_ANONYMOUS: "false" }],
])("does not start: %s", async (message, env) =>
  expect(await repodex(["serve"], { PORT: "0", ...env })).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(`^${message}.*\n$`),
  }),
)
