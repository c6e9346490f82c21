import { Clock, Duration, Effect, Record, type Scope } from "effect"
import { GitHubFailed, MaxRateLimitSeconds } from "../../domain/catalog/github.ts"
import { startBackoff } from "../../domain/shared/backoff.ts"
import { fetchThrough, type ProxyUrl } from "../http/proxy.ts"
import { type GitHubResponse, MAX_RETRIES, retryFor, SCHEDULES } from "./retry-policy.ts"
import { type GitHubRequest, sendOnce } from "./send-once.ts"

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
  const send = proxy ? yield* fetchThrough(proxy) : fetch
  return (request, token) =>
    withRetries(
      Effect.flatMap(token, (current) => sendOnce(send, request, current)),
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
  const backoffs = yield* Effect.all(Record.map(SCHEDULES, startBackoff))
  for (;;) {
    const response = yield* request
    const retry = retryFor(response, yield* Clock.currentTimeMillis)
    if (retry === undefined) return response
    if (canShrink && TIMEOUT_STATUSES.includes(response.status)) {
      const message = retry.description
      return yield* new GitHubFailed({ message, isUnavailable: true, isTooLarge: true })
    }

    const scheduled = yield* backoffs[retry.kind]
    const { requestedSeconds } = retry
    const wait = requestedSeconds === undefined ? scheduled : Duration.seconds(requestedSeconds)
    const isRateLimited = retry.kind === "rateLimit"
    const isTooLong = wait && isRateLimited && Duration.toSeconds(wait) > maxWaitSeconds
    if (!scheduled || !wait || isTooLong) {
      const ending = isTooLong
        ? `It lasts ${Duration.format(wait)}`
        : `Gave up after ${MAX_RETRIES[retry.kind] + 1} tries`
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
