import { afterAll, beforeAll, describe, expect, it, vi } from "vitest"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { inSeconds, startIdentityProvider } from "../support/identity-provider.ts"
import { serve, type Server } from "../support/in-process.ts"
import { graphqlClient } from "../support/repodex.ts"
import { TRANSPORTS } from "../support/subscriptions.ts"
import { memberInput, SAVE_TEAM, teamInput } from "../support/teams/teams.ts"
import { bearer } from "../support/tokens.ts"

const provider = await startIdentityProvider()
const sign = (claims = {}) => provider.sign({ scope: "openid repodex:read", ...claims })

let server: Server
beforeAll(async () => {
  server = await serve({ ...newEmbedded(), ...provider.env })
})
afterAll(provider.close)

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

it("refuses a token that is not valid", async () =>
  expect(await codesFor(await sign({ aud: "other" }))).toEqual([
    "UNAUTHENTICATED",
    "UNAUTHENTICATED",
  ]))

it("logs that the keys cannot be fetched, and does not blame the token", async () => {
  const REPODEX_JWKS_URL = `${provider.env.REPODEX_JWKS_URL}/missing`
  const keyless = await serve({ ...newEmbedded(), ...provider.env, REPODEX_JWKS_URL })
  expect(await codesFor(await sign(), keyless)).toEqual(["UNAVAILABLE", "UNAVAILABLE"])
  await vi.waitFor(() => expect(keyless.output.stderr).toMatch(/"warn".*REPODEX_JWKS_URL/))
})

describe.each(TRANSPORTS)("over $transport", ({ transport, subscribe }) => {
  it("keeps a subscription going within the clock skew", async () => {
    const headers = bearer(await sign({ exp: inSeconds(-1), scope: "repodex:write" }))
    const changes = await subscribe(
      server.url,
      "subscription { githubRepoChanged { kind } }",
      headers,
    )
    const input = repoJson(1, { description: transport })
    await graphqlClient(server.url, headers).data(SAVE_REPO, { input })
    expect(await changes.next()).toEqual({ data: { githubRepoChanged: { kind: "SAVED" } } })
  })

  it("ends a subscription a minute after its token expires", async () => {
    const headers = bearer(await sign({ exp: inSeconds(-57) }))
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

it("tells the viewer its rights, its address and its teams", async () => {
  const writer = graphqlClient(server.url, bearer(await sign({ scope: "repodex:write" })))
  const members = [memberInput("Ada", { githubLogin: "ada-l" })]
  await writer.data(SAVE_TEAM, { input: teamInput("core", { members }) })
  const VIEWER = "{ viewer { canRead canWrite email teams { slug } } }"
  const viewerFor = async (claims) =>
    (await graphqlClient(server.url, bearer(await sign(claims))).data(VIEWER)).viewer

  const [email, teams] = ["ada@example.com", [{ slug: "core" }]]
  expect(await viewerFor({ email })).toEqual({ canRead: true, canWrite: false, email, teams })
  expect(await viewerFor({ github_login: "Ada-L" })).toMatchObject({ email: null, teams })
  expect(await viewerFor({ email, email_verified: false })).toMatchObject({
    email: null,
    teams: [],
  })
  expect(await viewerFor({ email, scope: "" })).toMatchObject({ canRead: false, email, teams: [] })
  expect((await writer.data(VIEWER)).viewer.canWrite).toBe(true)
  expect((await server.data(VIEWER)).viewer).toEqual({
    canRead: false,
    canWrite: false,
    email: null,
    teams: [],
  })
})
