import { text } from "node:stream/consumers"
import { Octokit } from "@octokit/core"
import { Clock, Console, Duration, Effect, Predicate, Redacted } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import { packageVersion } from "../../support/package-files.ts"
import { messageOf } from "../../support/startup-failed.ts"
import type { GitHubSettings } from "./github-settings.ts"
import { type GitHubResponse, MAX_RETRIES, NO_ANSWER, setbackOf } from "./setbacks.ts"

export interface GitHubClient {
  readonly settings: GitHubSettings
  /** GitHub's last word on an absolute URL, after any redirects, rate limits and server errors. */
  readonly get: (url: string, etag?: string) => Effect.Effect<GitHubResponse, GitHubFailed>
}

const REDIRECTS = [301, 302, 303, 307, 308]
const MAX_REDIRECTS = 5

export const makeGitHubClient = (settings: GitHubSettings): GitHubClient => {
  const token = settings.token && Redacted.value(settings.token)
  const octokit = new Octokit({ auth: token, userAgent: `repodex/${packageVersion}` })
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
      const response = yield* patiently(send(octokit, url, etag, token))
      const location = String(response.headers["location"] ?? "")
      if (!REDIRECTS.includes(response.status) || !URL.canParse(location, url)) return response
      url = new URL(location, url).href
    }
    return yield* new GitHubFailed({ message: `GitHub redirected ${firstUrl} too many times` })
  })
  return { settings, get }
}

/** The error for an answer that the caller has no use for. */
export const refusal = ({ status, text }: GitHubResponse): GitHubFailed =>
  new GitHubFailed({
    message:
      status === 401
        ? `GitHub refused the credentials (${text}). Set GITHUB_TOKEN to a valid token.`
        : `GitHub answered ${status}${status >= 400 ? `: ${text}` : ""}`,
  })

/** Repeats a request until it meets no setback, and announces each wait. */
const patiently = Effect.fnUntraced(function* (
  request: Effect.Effect<GitHubResponse>,
): Effect.fn.Return<GitHubResponse, GitHubFailed> {
  const met = { rateLimit: 0, fault: 0 }
  for (;;) {
    const response = yield* request
    const setback = setbackOf(response, yield* Clock.currentTimeMillis)
    if (setback === undefined) return response

    const earlier = met[setback.kind]++
    if (earlier === MAX_RETRIES[setback.kind]) {
      const message = `${setback.description}. Gave up after ${earlier + 1} tries.`
      return yield* new GitHubFailed({ message })
    }
    const wait = Duration.seconds(setback.seconds(earlier))
    yield* Console.error(`${setback.description}. Waiting ${Duration.format(wait)} to try again.`)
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
        headers: etag === undefined ? {} : { "if-none-match": etag },
        // Octokit's own parsing would pass off a body that broke off as a whole one.
        request: { signal, redirect: "manual", parseSuccessResponseBody: false },
      })
      const { status, headers, data } = response
      return { status, headers, text: data ? await text(data) : "" }
    } catch (thrown) {
      const { status = NO_ANSWER, headers = {} } = responseIn(thrown)
      return { status, headers, text: printable(messageOf(thrown), token) }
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

/** A proxy's error page can be long, and can quote the request's headers. */
const printable = (message: string, token: string | undefined): string =>
  (token ? message.replaceAll(token, "<token>") : message)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .slice(0, 300)
