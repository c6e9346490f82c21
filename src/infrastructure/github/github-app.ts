import { Clock, Effect, Schema, Semaphore } from "effect"
import { SignJWT } from "jose"
import { GitHubFailed, type RepoSource } from "../../domain/catalog/github.ts"
import { readBody, shaped, unexpectedStatus } from "./answers.ts"
import type { AppSettings } from "./app-settings.ts"
import type { GitHubResponse } from "./retry-policy.ts"
import type { GitHubRequest } from "./send-once.ts"
import type { Transport } from "./transport.ts"

export interface InstallationToken {
  readonly token: string
  readonly seesAllRepos: boolean
}

export interface Installation {
  /** A token that has some minutes left. It is renewed as needed. */
  readonly current: Effect.Effect<InstallationToken, GitHubFailed>
  /** Makes `current` ask for a new token, as after GitHub has revoked the last. */
  readonly discardToken: Effect.Effect<void>
}

const RENEW_AHEAD_MILLIS = 5 * 60_000

/**
 * The App's installation on one owner. Octokit's own strategy keeps every token for 59 minutes,
 * whenever it expires, and sends its requests past our waits and retries.
 */
export const makeInstallation = (
  transport: Transport,
  apiUrl: string,
  app: AppSettings,
  owner: RepoSource,
): Installation => {
  const asApp = (request: GitHubRequest): Effect.Effect<GitHubResponse, GitHubFailed> =>
    Effect.filterOrFail(transport(request, signJwt(app)), ({ status }) => status !== 401, badKey)

  const renew = Effect.gen(function* () {
    const root = owner.kind === "org" ? "orgs" : "users"
    const url = `${apiUrl}/${root}/${encodeURIComponent(owner.login)}/installation`
    const found = yield* asApp({ url })
    if (found.status === 404) return yield* notInstalled(owner)
    if (found.status !== 200) return yield* unexpectedStatus(found)
    const { id } = yield* readBody(url, found.text, shaped(Schema.Struct({ id: Schema.Int })))

    const tokenUrl = `${apiUrl}/app/installations/${id}/access_tokens`
    const issued = yield* asApp({ url: tokenUrl, body: {} })
    if (issued.status !== 201) return yield* unexpectedStatus(issued)
    const answer = yield* readBody(tokenUrl, issued.text, shaped(TokenAnswer))
    const now = yield* Clock.currentTimeMillis
    // The lifetime is counted by GitHub's clock, which may differ from ours.
    const lifetime =
      Date.parse(answer.expires_at) - (Date.parse(String(issued.headers["date"])) || now)
    return {
      token: answer.token,
      seesAllRepos: answer.repository_selection === "all",
      renewAt: now + lifetime - RENEW_AHEAD_MILLIS,
    }
  })

  let held: Effect.Success<typeof renew> | undefined
  const current = Effect.gen(function* () {
    if (held && (yield* Clock.currentTimeMillis) < held.renewAt) return held
    return (held = yield* renew)
  })
  return {
    current: Semaphore.makeUnsafe(1).withPermit(current),
    discardToken: Effect.sync(() => (held = undefined)),
  }
}

const TokenAnswer = Schema.Struct({
  token: Schema.String,
  expires_at: Schema.String,
  repository_selection: Schema.optional(Schema.String),
})

/** GitHub accepts ten minutes at most, and advises a minute's allowance for a clock that is ahead. */
const signJwt = Effect.fnUntraced(function* (
  app: AppSettings,
): Effect.fn.Return<string, GitHubFailed> {
  const key = yield* Effect.mapError(app.privateKey, ({ message }) => new GitHubFailed({ message }))
  const now = Math.floor((yield* Clock.currentTimeMillis) / 1000)
  const jwt = new SignJWT({ iss: app.id, iat: now - 60, exp: now + 540 })
  return yield* Effect.promise(() => jwt.setProtectedHeader({ alg: "RS256" }).sign(key))
})

const badKey = ({ text }: GitHubResponse): GitHubFailed =>
  new GitHubFailed({
    message: `GitHub refused the App (${text}). Check GITHUB_APP_ID, its private key and this machine's clock.`,
    isPermanent: true,
  })

const notInstalled = ({ login }: RepoSource): GitHubFailed =>
  new GitHubFailed({
    message: `The GitHub App is not installed on ${login}. Install it there, or check the name and GITHUB_APP_ID.`,
    isPermanent: true,
  })
