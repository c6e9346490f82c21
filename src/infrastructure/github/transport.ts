import { Clock, Duration, Effect, type Scope } from "effect"
import { GitHubFailed, MaxRateLimitSeconds } from "../../domain/catalog/github.ts"
import { fetchThrough, type ProxyUrl } from "../http/proxy.ts"
import { type GitHubResponse, MAX_RETRIES, retryFor } from "./retry-policy.ts"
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
