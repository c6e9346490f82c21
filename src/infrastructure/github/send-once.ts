import { Effect, Predicate, Result } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import { userAgent } from "../../support/package-files.ts"
import { readResponseText } from "../../support/foreign-text/bytes.ts"
import { parseJson } from "../../support/foreign-text/json.ts"
import { LimitExceeded } from "../../support/foreign-text/limits.ts"
import { reasonOf, sanitise } from "../http/fetch-failure.ts"
import type { Fetch } from "../http/proxy.ts"
import { type GitHubResponse, NO_ANSWER } from "./retry-policy.ts"

export interface GitHubRequest {
  readonly url: string
  /** Makes the request a POST of this JSON. */
  readonly body?: object
  readonly etag?: string | undefined
  /** The caller will ask for less if GitHub times out, so the same request is not sent again. */
  readonly canShrink?: boolean
}

const HEADERS = {
  accept: "application/vnd.github.v3+json",
  "user-agent": userAgent,
  // Every Enterprise Server since 3.9 has this version, and an older one ignores the header.
  "x-github-api-version": "2022-11-28",
}

/**
 * GraphQL reports a rate limit with status 200, and not always with a `type`. A file's text cannot
 * match, since the quotes within a string are escaped.
 */
const GRAPHQL_RATE_LIMIT = /"type":\s*"RATE_LIMIT(ED)?"|"message":\s*"[^"]{0,200}\brate limit/i

/**
 * Sends a request, and waits a minute for the response to begin. It fails only if the response is
 * too large or too slow, since another try would cost as much again.
 */
export const sendOnce = (
  fetch: Fetch,
  request: GitHubRequest,
  token: string | undefined,
): Effect.Effect<GitHubResponse, GitHubFailed> =>
  exchange(fetch, request, token).pipe(
    Effect.scoped,
    Effect.catch((thrown) =>
      thrown instanceof LimitExceeded
        ? pastLimit(thrown)
        : Effect.succeed(noAnswer(sanitise(reasonOf(thrown), token))),
    ),
  )

const pastLimit = ({ limit, message }: LimitExceeded): GitHubFailed =>
  new GitHubFailed({
    message: `GitHub's response ${message}.`,
    ...(limit === "response" ? { isTooLarge: true } : { isUnavailable: true }),
  })

const exchange = Effect.fnUntraced(function* (
  fetch: Fetch,
  { url, body, etag }: GitHubRequest,
  token: string | undefined,
) {
  const init = {
    method: body ? "POST" : "GET",
    body: body && JSON.stringify(body),
    headers: {
      ...HEADERS,
      ...(body && { "content-type": "application/json; charset=utf-8" }),
      ...(token !== undefined && { authorization: authorizationFor(token) }),
      ...(etag !== undefined && { "if-none-match": etag }),
    },
    redirect: "manual",
    signal: yield* Effect.abortSignal,
  }
  const response = yield* Effect.tryPromise({
    try: () => fetch(url, init),
    catch: (thrown) => thrown,
  }).pipe(Effect.timeoutOrElse({ duration: "1 minute", orElse: () => Effect.fail("timed out") }))
  const text = yield* readResponseText(response.body)
  const { status } = response
  const headers = Object.fromEntries(response.headers)
  if (status >= 400) return { status, headers, text: sanitise(errorMessageIn(text), token) }
  const isLimited = body !== undefined && GRAPHQL_RATE_LIMIT.test(text)
  return { status: isLimited ? 429 : status, headers, text }
})

const noAnswer = (reason: string): GitHubResponse => ({
  status: NO_ANSWER,
  headers: {},
  text: reason,
})

/** GitHub takes a JWT only as a bearer token. */
const authorizationFor = (token: string): string =>
  `${token.split(".").length === 3 ? "bearer" : "token"} ${token}`

/** Only the start of an error is quoted, and cleaning all of a huge one would hold the thread. */
const MAX_ERROR_LENGTH = 2 ** 16

/** What GitHub's JSON says went wrong, or the body as it is if someone else wrote it. */
const errorMessageIn = (body: string): string => {
  const text = body.slice(0, MAX_ERROR_LENGTH)
  const json = Result.getOrUndefined(parseJson(text))
  if (!Predicate.isObject(json) || !Predicate.isString(json["message"])) return text
  const { message, errors, documentation_url: link } = json
  const details = Array.isArray(errors) ? errors.map((each) => JSON.stringify(each)).join(", ") : ""
  return `${message}${details && `: ${details}`}${Predicate.isString(link) ? ` - ${link}` : ""}`
}
