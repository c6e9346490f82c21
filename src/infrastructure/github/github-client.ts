import { text } from "node:stream/consumers"
import { Octokit } from "@octokit/core"
import { Clock, Console, Duration, Effect, Predicate, Redacted, type Scope } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import { packageVersion } from "../../support/package-files.ts"
import { messageOf } from "../../support/startup-failed.ts"
import type { GitHubSettings } from "./github-settings.ts"
import { fetchThrough } from "./proxy.ts"
import { type GitHubResponse, MAX_RETRIES, NO_ANSWER, retryFor } from "./retry-policy.ts"

export interface GitHubClient {
  readonly settings: GitHubSettings
  /** GitHub's final response for an absolute URL, after any redirects, rate limits and server errors. */
  readonly get: (url: string, etag?: string) => Effect.Effect<GitHubResponse, GitHubFailed>
}

/** Every Enterprise Server since 3.9 has this version, and an older one ignores the header. */
const API_VERSION = { "x-github-api-version": "2022-11-28" }

const REDIRECTS = [301, 302, 303, 307, 308]
const MAX_REDIRECTS = 5

export const makeGitHubClient = Effect.fnUntraced(function* (
  settings: GitHubSettings,
): Effect.fn.Return<GitHubClient, never, Scope.Scope> {
  const token = settings.token && Redacted.value(settings.token)
  const octokit = new Octokit({
    auth: token,
    userAgent: `repodex/${packageVersion}`,
    request: { fetch: settings.proxy && (yield* fetchThrough(settings.proxy)) },
  })
  const { origin } = new URL(settings.apiUrl)

  const get = Effect.fnUntraced(function* (
    firstUrl: string,
    etag?: string,
  ): Effect.fn.Return<GitHubResponse, GitHubFailed> {
    let url = firstUrl
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      if (new URL(url).origin !== origin) {
        const message = `GitHub pointed to ${new URL(url).origin}, which is not the server in GITHUB_API_URL`
        return yield* new GitHubFailed({ message })
      }
      const response = yield* withRetries(send(octokit, url, etag, token))
      if (response.status === 401) return yield* badCredentials(response)
      const location = String(response.headers["location"] ?? "")
      if (!REDIRECTS.includes(response.status) || !URL.canParse(location, url)) return response
      url = new URL(location, url).href
    }
    return yield* new GitHubFailed({ message: `GitHub redirected ${firstUrl} too many times` })
  })
  return { settings, get }
})

/** The error for an answer that the caller has no use for. */
export const unexpectedStatus = ({ status, text }: GitHubResponse): GitHubFailed =>
  new GitHubFailed({ message: `GitHub answered ${status}${status >= 400 ? `: ${text}` : ""}` })

const badCredentials = ({ text }: GitHubResponse): GitHubFailed =>
  new GitHubFailed({
    message: `GitHub refused the credentials (${text}). Set GITHUB_TOKEN to a valid token.`,
    isPermanent: true,
  })

/** Repeats a request through rate limits and outages, and announces each wait. */
const withRetries = Effect.fnUntraced(function* (
  request: Effect.Effect<GitHubResponse>,
): Effect.fn.Return<GitHubResponse, GitHubFailed> {
  const retryCounts = { rateLimit: 0, outage: 0 }
  for (;;) {
    const response = yield* request
    const retry = retryFor(response, yield* Clock.currentTimeMillis)
    if (retry === undefined) return response

    const retries = retryCounts[retry.kind]++
    if (retries === MAX_RETRIES[retry.kind]) {
      const message = `${retry.description}. Gave up after ${retries + 1} tries.`
      return yield* new GitHubFailed({ message, isUnavailable: true })
    }
    const wait = Duration.seconds(retry.seconds(retries))
    yield* Console.error(`${retry.description}. Waiting ${Duration.format(wait)} to try again.`)
    yield* Effect.sleep(wait)
  }
})

const send = (
  octokit: Octokit,
  url: string,
  etag: string | undefined,
  token: string | undefined,
): Effect.Effect<GitHubResponse> =>
  Effect.promise(async (signal) => {
    try {
      const response = await octokit.request<ReadableStream | null | "">({
        method: "GET",
        url,
        headers: { ...API_VERSION, ...(etag !== undefined && { "if-none-match": etag }) },
        // Octokit's own parsing would pass off a body that broke off as a whole one.
        request: { signal, redirect: "manual", parseSuccessResponseBody: false },
      })
      const { status, headers, data } = response
      return { status, headers, text: data ? await text(data) : "" }
    } catch (thrown) {
      const { status = NO_ANSWER, headers = {} } = responseIn(thrown)
      return { status, headers, text: sanitise(reasonOf(thrown), token) }
    }
  }).pipe(
    Effect.timeoutOrElse({
      duration: "1 minute",
      orElse: () => Effect.succeed({ status: NO_ANSWER, headers: {}, text: "timed out" }),
    }),
  )

/** Octokit throws for 304 and for every status from 400. */
const responseIn = (thrown: unknown): Partial<Pick<GitHubResponse, "status" | "headers">> =>
  Predicate.hasProperty(thrown, "response") ? (thrown.response ?? {}) : {}

/** `fetch` hides why it failed, such as a proxy's refusal, in the innermost cause. */
const reasonOf = (thrown: unknown): string =>
  (thrown instanceof Error && thrown.cause instanceof Error && reasonOf(thrown.cause)) ||
  messageOf(thrown)

/** A proxy's error page can be long, and can quote the request's headers. */
const sanitise = (message: string, token: string | undefined): string =>
  (token ? message.replaceAll(token, "<token>") : message)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .slice(0, 300)
