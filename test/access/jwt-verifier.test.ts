import { ConfigProvider, Effect } from "effect"
import { decodeJwt, UnsecuredJWT } from "jose"
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest"
import { accessSettings } from "../../src/presentation/access/access-settings.ts"
import { makeJwtVerifier } from "../../src/presentation/access/jwt.ts"
import { inSeconds, newSigningKey, startIdentityProvider } from "../support/identity-provider.ts"

let provider
let warnings
beforeEach(async () => {
  vi.useFakeTimers({ toFake: ["Date"] })
  provider = await startIdentityProvider()
  warnings = []
})
afterEach(() => {
  provider.close()
  vi.useRealTimers()
})

const settingsIn = (env) =>
  Effect.provideService(
    accessSettings,
    ConfigProvider.ConfigProvider,
    ConfigProvider.fromEnv({ env }),
  )

/** The verifier answers with a token's right, or with the status of its refusal. */
const verifierWith = (env = {}) => {
  const { jwt } = Effect.runSync(settingsIn({ ...provider.env, ...env }))
  // A fetch that is still under way when a test ends must not warn in the next one.
  const ownWarnings = warnings
  const verify = makeJwtVerifier(jwt, (message) => ownWarnings.push(message))
  return async (token) => {
    const outcome = await verify(await token)
    return outcome.right ?? outcome.status
  }
}

describe("rights", () => {
  const claim = (REPODEX_JWT_CLAIM, REPODEX_JWT_READ_VALUE = "", REPODEX_JWT_WRITE_VALUE = "") => ({
    REPODEX_JWT_CLAIM,
    REPODEX_JWT_READ_VALUE,
    REPODEX_JWT_WRITE_VALUE,
  })
  const [READ, WRITE] = [["repodex:read"], ["repodex:write"]]
  const groups = claim("cognito:groups", "All Staff", "Admins")

  it.each([
    [{ scp: "repodex:read", roles: WRITE }, {}, "write"],
    [{ scope: "openid", permissions: READ }, {}, "read"],
    [{ roles: ["Catalog.Write"] }, claim("", "Catalog.Read", "Catalog.Write"), "write"],
    [{ roles: WRITE }, claim("", "Catalog.Read", "Catalog.Write"), "public"],
    [{ scope: "repodex:write", roles: READ }, claim("roles"), "read"],
    [{ "https://example.com/roles": WRITE }, claim("https://example.com/roles"), "write"],
    [
      { "https://example.com/app": { roles: READ } },
      claim("https://example.com/app.roles"),
      "read",
    ],
    [{ realm_access: { roles: READ } }, claim("realm_access.roles"), "read"],
    [{ realm_access: { roles: READ } }, {}, "public"],
    [
      { resource_access: { repodex: { roles: WRITE }, "repodex.example": { roles: READ } } },
      claim("resource_access.repodex.example.roles"),
      "read",
    ],
    [{ realm_access: null }, claim("realm_access.roles"), "public"],
    [{ roles: { "repodex:write": false }, permissions: [WRITE], scope: 7 }, {}, "public"],
    [{ "cognito:groups": ["All Staff", "Former Admins"] }, groups, "read"],
    [{ "cognito:groups": "All Staff" }, groups, "read"],
    [{ "cognito:groups": "Former Admins" }, groups, "public"],
    [{ scope: "catalog/read catalog/write" }, claim("", "catalog/read", "catalog/write"), "write"],
  ])("of %j under %j are %s", async (claims, env, right) =>
    expect(await verifierWith(env)(provider.sign(claims))).toBe(right),
  )
})

describe("a token", () => {
  const cognito = { aud: undefined, token_use: "access", client_id: "repodex" }

  it.each([
    ["several audiences", () => provider.sign({ aud: ["account", "repodex"] })],
    ["the second audience that is set", () => provider.sign({ aud: "portal" })],
    ["Cognito's client_id for an audience", () => provider.sign(cognito)],
    ["an expiry 59 seconds ago", () => provider.sign({ exp: inSeconds(-59) })],
    ["a start in a minute", () => provider.sign({ nbf: inSeconds(60) })],
  ])("with %s is accepted", async (_title, token) =>
    expect(await verifierWith({ REPODEX_JWT_AUDIENCE: "repodex, portal" })(token())).toBe("public"),
  )

  it.each([
    ["another issuer", () => provider.sign({ iss: "https://other.example" })],
    ["another audience", () => provider.sign({ aud: "repodex-test" })],
    ["no audience", () => provider.sign({ aud: undefined })],
    ["another client_id", () => provider.sign({ ...cognito, client_id: "other" })],
    ["our client_id but another audience", () => provider.sign({ ...cognito, aud: "other" })],
    ["our client_id but no use", () => provider.sign({ ...cognito, token_use: undefined })],
    ["an expiry a minute ago", () => provider.sign({ exp: inSeconds(-60) })],
    ["a start in 61 seconds", () => provider.sign({ nbf: inSeconds(61) })],
    ["no expiry", () => provider.sign({ exp: undefined })],
    ["an unknown key", async () => provider.sign({}, await newSigningKey())],
    [
      "another key's signature",
      async () => provider.sign({}, await newSigningKey(provider.keys[0].kid)),
    ],
    ["no signature", async () => new UnsecuredJWT(decodeJwt(await provider.sign())).encode()],
    ["no JWT at all", () => "nonsense"],
  ])("with %s is refused", async (_title, token) => expect(await verifierWith()(token())).toBe(401))
})

describe("the keys", () => {
  const [MINUTE, DAY] = [60, 86_400]
  const pass = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000)

  const verifierWithKeys = async () => {
    const verify = verifierWith()
    await verify(provider.sign())
    return verify
  }

  it("are fetched once for many requests", async () => {
    const [verify, token] = [verifierWith(), await provider.sign()]
    expect(await Promise.all([verify(token), verify(token)])).toEqual(["public", "public"])
    pass(9 * MINUTE)
    await verify(token)
    expect(provider.fetches).toBe(1)
  })

  it("gain a new one within 30 seconds", async () => {
    const verify = await verifierWithKeys()
    provider.keys.unshift(await newSigningKey())
    expect(await verify(provider.sign())).toBe(401)
    pass(30)
    expect(await verify(provider.sign())).toBe("public")
  })

  it("lose a withdrawn one within ten minutes", async () => {
    const verify = await verifierWithKeys()
    const [withdrawn] = provider.keys.splice(0, 1, await newSigningKey())
    pass(10 * MINUTE)
    expect(await verify(provider.sign({}, withdrawn))).toBe(401)
  })

  it("serve through an outage for a day, and come back after it", async () => {
    const verify = await verifierWithKeys()
    provider.isAway = true
    pass(DAY - 1)
    expect(await verify(provider.sign())).toBe("public")
    expect(await verify(provider.sign({}, await newSigningKey()))).toBe(503)
    expect(warnings).toEqual([expect.stringContaining("REPODEX_JWKS_URL")])
    pass(1)
    expect(await verify(provider.sign())).toBe(503)
    provider.isAway = false
    pass(MINUTE)
    expect(await verify(provider.sign())).toBe("public")
  })

  it("keep no request waiting for a provider that is known to be away", async () => {
    const verify = await verifierWithKeys()
    provider.isAway = true
    pass(10 * MINUTE)
    await verify(provider.sign())
    provider.beforeAnswer = () => new Promise(() => undefined)
    pass(1)
    expect(await verify(provider.sign())).toBe("public")
    await vi.waitFor(() => expect(provider.fetches).toBe(3), 10_000)
    expect(warnings).toHaveLength(1)
  })

  it("count as unavailable if their list is past a limit", async () => {
    provider.keys.push({ jwk: Array(200_000).fill({}) })
    expect(await verifierWith()(provider.sign())).toBe(503)
    expect(warnings).toEqual([expect.stringContaining("limit of 200,000 objects and lists")])
  })

  it("are asked for ever more rarely during an outage", async () => {
    const [verify, token] = [verifierWith(), await provider.sign()]
    provider.isAway = true
    const fetchedAt = []
    for (let second = 0; second <= 200; second++, pass(1)) {
      expect(await verify(token)).toBe(503)
      if (provider.fetches > fetchedAt.length) fetchedAt.push(second)
    }
    expect(fetchedAt).toEqual([0, 1, 3, 7, 15, 31, 63, 123, 183])
  })
})

it.each([
  ["must be set together", () => ({ REPODEX_JWT_CLAIM: "roles" })],
  ["must be different", () => ({ ...provider.env, REPODEX_JWT_WRITE_VALUE: "repodex:read" })],
])("refuses settings that %s", (message, env) =>
  expect(Effect.runSync(Effect.flip(settingsIn(env()))).message).toContain(message),
)
