import { once } from "node:events"
import { beforeAll, describe, expect, it } from "vitest"
import WebSocket from "ws"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { repodex, serve, type Server } from "../support/in-process.ts"
import { JSON_TYPE, rawRequest } from "../support/raw-request.ts"
import { TOKENS } from "../support/tokens.ts"

const [PORTAL, FOREIGN, LOCAL] = [
  "https://portal.example",
  "https://foreign.example",
  "http://localhost:5173",
]
const SAVE = JSON.stringify({ query: SAVE_REPO, variables: { input: repoJson(1) } })

let open: Server, configured: Server
beforeAll(async () => {
  ;[open, configured] = await Promise.all([
    serve(newEmbedded()),
    serve({ ...newEmbedded(), ...TOKENS, REPODEX_CORS_ORIGINS: `${PORTAL}/` }),
  ])
})

describe("with no token set", () => {
  it("needs a flag to listen beyond loopback", async () => {
    const env = { HOST: "0.0.0.0", DATABASE_URL: "bad" }
    expect((await repodex(["serve"], env)).stderr).toMatch(
      /^HOST must be .*--allow-unauthenticated/,
    )
    // The start gets past HOST, and stops at the next bad setting before anything listens.
    expect((await repodex(["serve", "--allow-unauthenticated"], env)).stderr).toMatch(
      /^DATABASE_URL must be/,
    )
  })

  it.each([
    ["localhost:1", 200],
    ["[::1]", 200],
    ["foreign.example", 403],
    ["127.0.0.1.foreign.example", 403],
  ])("answers the Host %s with %i", async (host, status) =>
    expect((await rawRequest(`${open.url}/api/github-repos`, "GET", { host })).status).toBe(status),
  )

  it.each([
    ["JSON from a foreign page", "/graphql", { ...JSON_TYPE, origin: FOREIGN }, SAVE, 403],
    ["JSON from a sandboxed page", "/graphql", { ...JSON_TYPE, origin: "null" }, SAVE, 403],
    [
      "a form",
      "/graphql",
      { "content-type": "application/x-www-form-urlencoded" },
      "query=mutation{deleteTeam(id:1)}",
      415,
    ],
    ["plain text", "/graphql", { "content-type": "text/plain; x=application/json" }, SAVE, 415],
    [
      "plain text to REST",
      "/api/github-repos",
      { "content-type": "text/plain" },
      JSON.stringify(repoJson(1)),
      415,
    ],
  ])("refuses a write by %s", async (_, path, headers, body, status) => {
    expect((await rawRequest(open.url + path, "POST", headers, body)).status).toBe(status)
    expect(await open.data("{ githubRepo(id: 1) { id } }")).toEqual({ githubRepo: null })
  })

  it("refuses a WebSocket from a foreign page", async () => {
    const socket = new WebSocket(`${open.url}/graphql`, "graphql-transport-ws", { origin: FOREIGN })
    await expect(once(socket, "open")).rejects.toThrow("403")
  })
})

it("takes any Host once a token is set", async () =>
  expect(
    (await rawRequest(`${configured.url}/healthz`, "GET", { host: "repodex.example" })).status,
  ).toBe(200))

it("lets only the allowed origins read, and only listed ones with credentials", async () => {
  const allowedBy = async ({ url }: Server) => {
    const allowed = []
    for (const origin of [PORTAL, FOREIGN, LOCAL, `${LOCAL}.foreign.example`]) {
      const { headers } = await rawRequest(`${url}/graphql?query={__typename}`, "GET", { origin })
      const isListed = url === configured.url && origin === PORTAL
      expect(headers["access-control-allow-credentials"]).toBe(isListed ? "true" : undefined)
      allowed.push(headers["access-control-allow-origin"] ?? [])
    }
    return allowed.flat()
  }
  expect([await allowedBy(open), await allowedBy(configured)]).toEqual([[LOCAL], [PORTAL]])
})

it.each([
  [{ "sec-fetch-site": "same-origin" }, 200],
  [{ "graphql-require-preflight": "1" }, 200],
  [{ "sec-fetch-site": "same-site" }, 403],
])("answers a page behind a proxy that sends %j with %i", async (proof, status) => {
  const headers = { ...JSON_TYPE, origin: FOREIGN, ...proof }
  const query = '{"query":"{__typename}"}'
  expect((await rawRequest(`${configured.url}/graphql`, "POST", headers, query)).status).toBe(
    status,
  )
})

it("gives a foreign page no leave to send the header of the server's own", async () => {
  const response = await rawRequest(`${open.url}/graphql`, "OPTIONS", {
    origin: FOREIGN,
    "access-control-request-method": "POST",
    "access-control-request-headers": "graphql-require-preflight",
  })
  expect([response.status, response.headers["access-control-allow-origin"]]).toEqual([
    403,
    undefined,
  ])
})

it("answers a preflight without a token", async () => {
  const headers = {
    origin: PORTAL,
    "access-control-request-method": "POST",
    "access-control-request-headers": "authorization",
  }
  expect(await rawRequest(`${configured.url}/api/github-repos`, "OPTIONS", headers)).toMatchObject({
    status: 204,
    headers: {
      "access-control-allow-origin": PORTAL,
      "access-control-allow-headers": "authorization",
    },
  })
})

it.each([
  [{ REPODEX_CORS_ORIGINS: "*" }, "REPODEX_CORS_ORIGINS"],
  [{ REPODEX_JWT_ISSUER: "me" }, "REPODEX_JWKS_URL"],
  [{ REPODEX_READ_TOKEN: "same", REPODEX_WRITE_TOKEN: "same" }, "REPODEX_READ_TOKEN"],
  [{ REPODEX_TRUSTED_PROXIES: "nearby" }, "REPODEX_TRUSTED_PROXIES"],
])("does not start with %j", async (env, name) =>
  expect(await repodex(["serve"], env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`^${name}`),
  }),
)
