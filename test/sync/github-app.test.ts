import { generateKeyPairSync } from "node:crypto"
import { writeFileSync } from "node:fs"
import { ConfigProvider, Effect } from "effect"
import { TestClock } from "effect/testing"
import { expect, it } from "vitest"
import { reportRepoSync } from "../../src/application/catalog/report-repo-sync.ts"
import { gitHubSettings } from "../../src/infrastructure/github/github-settings.ts"
import { aRepo, restRepo, storeRepos } from "../support/catalog/repos.ts"
import { scratchFile } from "../support/databases.ts"
import { APP_ID } from "../support/github/model.ts"
import { gitHubWith, through } from "../support/github/ports.ts"
import { itInMemory } from "../support/use-cases.ts"

const newKey = () => {
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 })
  return { publicKey, pem: privateKey.export({ type: "pkcs1", format: "pem" }) }
}
const [KEY, OTHER_KEY] = [newKey(), newKey()]

const settingsIn = (env) =>
  Effect.provideService(
    gitHubSettings,
    ConfigProvider.ConfigProvider,
    ConfigProvider.fromEnv({ env }),
  )

const setUp = Effect.fnUntraced(function* (env = { GITHUB_APP_PRIVATE_KEY: KEY.pem }) {
  const github = yield* gitHubWith([restRepo(1, { private: true })])
  github.app = { publicKey: KEY.publicKey, tokenSeconds: 330, installedOn: ["globex", "acme"] }
  yield* TestClock.setTime(Date.now())
  const settings = yield* settingsIn({
    GITHUB_API_URL: github.url,
    GITHUB_APP_ID: APP_ID,
    GITHUB_TOKEN: "unused",
    ...env,
  })
  return { github, asApp: (work) => through(github, work, settings) }
})

const sync = reportRepoSync({ kind: "org", login: "acme", prune: true, tokenSeesAll: false })

itInMemory(
  "takes the token of the owner's installation, and a new one before that expires",
  function* () {
    const { github, asApp } = yield* setUp({
      GITHUB_APP_PRIVATE_KEY: KEY.pem.replaceAll("\n", "\\n"),
    })
    yield* asApp(
      Effect.gen(function* () {
        expect((yield* sync).counts).toMatchObject({ created: 1 })
        yield* sync
        expect([...github.appTokens.values()]).toEqual(["acme"])
        yield* TestClock.adjust("40 seconds")
        expect((yield* sync).problem).toBeUndefined()
        expect([...github.appTokens.values()]).toEqual(["acme", "acme"])
      }),
    )
  },
)

itInMemory("replaces a revoked token, with the key that its file has by then", function* () {
  const file = scratchFile("app.pem", KEY.pem)
  const { github, asApp } = yield* setUp({ GITHUB_APP_PRIVATE_KEY_FILE: file })
  const rotate = Effect.sync(() => {
    github.appTokens.clear()
    github.app.publicKey = OTHER_KEY.publicKey
    writeFileSync(file, OTHER_KEY.pem)
  })
  const [, , { counts }] = yield* asApp(Effect.all([sync, rotate, sync]))
  expect(counts).toMatchObject({ unchanged: 1 })
})

itInMemory("prunes private repos when it is installed on all", function* () {
  const { asApp } = yield* setUp()
  yield* storeRepos([aRepo(2, { isPrivate: true })])
  expect((yield* asApp(sync)).counts).toMatchObject({ gone: 1 })
})

for (const [change, message] of [
  [{ installedOn: [] }, "not installed on acme"],
  [{ publicKey: OTHER_KEY.publicKey }, "Check GITHUB_APP_ID"],
]) {
  itInMemory(`says: ${message}`, function* () {
    const { github, asApp } = yield* setUp()
    Object.assign(github.app, change)
    expect((yield* asApp(sync)).problem).toMatchObject({
      message: expect.stringContaining(message),
      isPermanent: true,
    })
  })
}

it.each([
  ["exactly one of", { GITHUB_APP_ID: APP_ID }],
  ["exactly one of", { GITHUB_APP_PRIVATE_KEY: KEY.pem }],
  ["the whole text", { GITHUB_APP_ID: APP_ID, GITHUB_APP_PRIVATE_KEY: KEY.pem.slice(0, 200) }],
  ["cannot be read", { GITHUB_APP_ID: APP_ID, GITHUB_APP_PRIVATE_KEY_FILE: KEY.pem }],
  ["must name the App's", { GITHUB_APP_ID: APP_ID, GITHUB_APP_PRIVATE_KEY_FILE: "package.json" }],
])("refuses bad settings in one line without the key: %s", async (part, env) => {
  const { message } = await Effect.runPromise(Effect.flip(settingsIn(env)))
  expect(message).toMatch(new RegExp(`^GITHUB_APP.*${part}.*$`))
  expect(message).not.toContain(KEY.pem.split("\n")[1])
})
