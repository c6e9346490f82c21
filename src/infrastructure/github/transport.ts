import { text } from "node:stream/consumers"
import { Octokit } from "@octokit/core"
import { Clock, Duration, Effect, Predicate, type Scope } from "effect"
import { GitHubFailed, MaxRateLimitSeconds } from "../../domain/catalog/github.ts"
import { userAgent } from "../../support/package-files.ts"
import { reasonOf, sanitise } from "../http/fetch-failure.ts"
import { fetchThrough, type ProxyUrl } from "../http/proxy.ts"
import { type GitHubResponse, MAX_RETRIES, NO_ANSWER, retryFor } from "./retry-policy.ts"

export interface GitHubRequest {
  readonly url: string
  /** Makes the request a POST of this JSON. */
  readonly body?: object
  readonly etag?: string | undefined
  /** The caller will ask for less if GitHub times out, so the same request is not sent again. */
  readonly canShrink?: boolean
}

/**
 * Sends a request through rate limits and outages, and logs each wait. It follows no redirect.
 * `token` runs for each try, since a token can expire during a wait.
 */
export type Transport = (
  request: GitHubRequest,
  token: Effect.Effect<string | undefined, GitHubFailed>,
) => Effect.Effect<GitHubResponse, GitHubFailed>

export const makeTransport = Effect.fnUntraced(function* (
  proxy: ProxyUrl | undefined,
): Effect.fn.Return<Transport, never, Scope.Scope> {
  const octokit = new Octokit({
    userAgent,
    request: { fetch: proxy && (yield* fetchThrough(proxy)) },
  })
  return (request, token) =>
    withRetries(
      Effect.flatMap(token, (current) => send(octokit, request, current)),
      request,
    )
})

/** How GitHub ends a GraphQL query that takes too long. */
const TIMEOUT_STATUSES = [502, 504]

const withRetries = Effect.fnUntraced(function* (
  request: Effect.Effect<GitHubResponse, GitHubFailed>,
  { canShrink }: GitHubRequest,
): Effect.fn.Return<GitHubResponse, GitHubFailed> {
  const maxWaitSeconds = yield* MaxRateLimitSeconds
  const retryCounts = { rateLimit: 0, outage: 0 }
  for (;;) {
    const response = yield* request
    const retry = retryFor(response, yield* Clock.currentTimeMillis)
    if (retry === undefined) return response
    if (canShrink && TIMEOUT_STATUSES.includes(response.status)) {
      const message = retry.description
      return yield* new GitHubFailed({ message, isUnavailable: true, isTooLarge: true })
    }

    const retries = retryCounts[retry.kind]++
    const isRateLimited = retry.kind === "rateLimit"
    const seconds = retry.seconds(retries)
    const wait = Duration.seconds(seconds)
    const isTooLong = isRateLimited && seconds > maxWaitSeconds
    if (isTooLong || retries === MAX_RETRIES[retry.kind]) {
      const ending = isTooLong
        ? `It lasts ${Duration.format(wait)}`
        : `Gave up after ${retries + 1} tries`
      return yield* new GitHubFailed({
        message: `${retry.description}. ${ending}.`,
        isUnavailable: true,
        isRateLimited,
      })
    }
    yield* Effect.logWarning(`${retry.description}. Waiting ${Duration.format(wait)} to try again.`)
    yield* Effect.sleep(wait)
  }
})

/** Every Enterprise Server since 3.9 has this version, and an older one ignores the header. */
const API_VERSION = { "x-github-api-version": "2022-11-28" }

/**
 * GraphQL reports a rate limit with status 200, and not always with a `type`. A file's text cannot
 * match, since the quotes within a string are escaped.
 */
const GRAPHQL_RATE_LIMIT = /"type":\s*"RATE_LIMIT(ED)?"|"message":\s*"[^"]*\brate limit/i

const send = (
  octokit: Octokit,
  { url, body, etag }: GitHubRequest,
  token: string | undefined,
): Effect.Effect<GitHubResponse> =>
  Effect.promise(async (signal) => {
    try {
      const { status, headers, data } = await octokit.request<ReadableStream | null | "">({
        url,
        ...(body ? { method: "POST", data: body } : { method: "GET" }),
        headers: {
          ...API_VERSION,
          ...(token !== undefined && { authorization: authorizationFor(token) }),
          ...(etag !== undefined && { "if-none-match": etag }),
        },
        // Octokit's own parsing would pass off a body that broke off as a whole one.
        request: { signal, redirect: "manual", parseSuccessResponseBody: false },
      })
      const answer = data ? await text(data) : ""
      const isLimited = body !== undefined && GRAPHQL_RATE_LIMIT.test(answer)
      return { status: isLimited ? 429 : status, headers, text: answer }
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

/** GitHub takes a JWT only as a bearer token. */
const authorizationFor = (token: string): string =>
  `${token.split(".").length === 3 ? "bearer" : "token"} ${token}`

/** Octokit throws for 304 and for every status from 400. */
const responseIn = (thrown: unknown): Partial<Pick<GitHubResponse, "status" | "headers">> =>
  Predicate.hasProperty(thrown, "response") ? (thrown.response ?? {}) : {}
