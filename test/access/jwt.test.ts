import { once } from "node:events"
import { createServer } from "node:http"
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { newPostgres } from "../support/databases.ts"
import { freePort } from "../support/postgres-server.ts"
import { graphqlClient, serve, type Server } from "../support/repodex.ts"
import { TRANSPORTS } from "../support/subscriptions.ts"
import { bearer } from "../support/tokens.ts"

const [keys, strangersKeys] = [await generateKeyPair("ES256"), await generateKeyPair("ES256")]
const keyServer = createServer(async (_, response) =>
  response.end(JSON.stringify({ keys: [await exportJWK(keys.publicKey)] })),
)
const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds
const claims = (overrides) => ({
  iss: "https://issuer.example",
  aud: "repodex",
  sub: "portal",
  exp: inSeconds(600),
  scope: "openid repodex:read",
  ...overrides,
})
const sign = (overrides = {}, { privateKey } = keys) =>
  new SignJWT(claims(overrides)).setProtectedHeader({ alg: "ES256" }).sign(privateKey)

const serveWithKeysAt = async (port: number) =>
  serve({
    ...(await newPostgres()),
    REPODEX_JWKS_URL: `http://127.0.0.1:${port}/keys`,
    REPODEX_JWT_ISSUER: "https://issuer.example",
    REPODEX_JWT_AUDIENCE: "repodex",
  })

let server: Server
beforeAll(async () => {
  await once(keyServer.listen(0, "127.0.0.1"), "listening")
  server = await serveWithKeysAt(keyServer.address().port)
})
afterAll(() => keyServer.close())

const codesFor = async (token: string, { url } = server) => {
  const { graphql } = graphqlClient(url, bearer(token))
  const responses = [
    await graphql("{ teams { totalCount } }"),
    await graphql("mutation { deleteTeam(id: 1) }"),
  ]
  return responses.map(({ errors }) => errors?.[0].extensions.code ?? "ok")
}

it.each([
  [{}, ["ok", "FORBIDDEN"]],
  [{ scope: "repodex:write" }, ["ok", "ok"]],
  [{ scope: undefined, scp: ["repodex:write"] }, ["ok", "ok"]],
  [{ scope: "repodex:writer" }, ["FORBIDDEN", "FORBIDDEN"]],
])("gives the claims %j their rights", async (overrides, codes) =>
  expect(await codesFor(await sign(overrides))).toEqual(codes),
)

it.each([
  ["another issuer", () => sign({ iss: "https://other.example" })],
  ["another audience", () => sign({ aud: "other" })],
  ["a past expiry", () => sign({ exp: inSeconds(-1) })],
  ["no expiry", () => sign({ exp: undefined })],
  ["another key", () => sign({}, strangersKeys)],
  ["no signature", () => new UnsecuredJWT(claims({})).encode()],
  ["no JWT at all", () => "nonsense"],
])("refuses a token with %s", async (_, token) =>
  expect(await codesFor(await token())).toEqual(["UNAUTHENTICATED", "UNAUTHENTICATED"]),
)

it("does not blame the token when the keys cannot be fetched", async () =>
  expect(await codesFor(await sign(), await serveWithKeysAt(await freePort()))).toEqual([
    "UNAVAILABLE",
    "UNAVAILABLE",
  ]))

describe.each(TRANSPORTS)("over $transport", ({ subscribe }) => {
  it("ends a subscription when its token expires", async () => {
    const headers = bearer(await sign({ exp: inSeconds(3) }))
    const events = await subscribe(
      server.url,
      "subscription { serviceEventRecorded { id } }",
      headers,
    )
    expect((await events.next()).errors).toMatchObject([
      { message: "The token has expired", extensions: { code: "UNAUTHENTICATED" } },
    ])
    expect(await events.next()).toBeUndefined()
  })
})
