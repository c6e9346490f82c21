import { Schedule } from "effect"
import { doubling } from "../../domain/shared/backoff.ts"

/** One answer from GitHub, whatever its status. */
export interface GitHubResponse {
  /** `NO_ANSWER` if the connection failed, timed out or broke off. */
  readonly status: number
  readonly headers: Readonly<Record<string, string | number | undefined>>
  /** The body of a success, and otherwise what went wrong. */
  readonly text: string
}

export const NO_ANSWER = 0

/** Why and when a request is to be sent again. */
export interface Retry {
  readonly kind: keyof typeof MAX_RETRIES
  readonly description: string
  /** The wait that GitHub asks for, which replaces that of the kind's schedule. */
  readonly requestedSeconds: number | undefined
}

export const MAX_RETRIES = { rateLimit: 10, outage: 3 } as const

export const SCHEDULES: Record<Retry["kind"], Schedule.Schedule<unknown>> = {
  rateLimit: Schedule.upTo(doubling("1 minute", "1 hour"), { times: MAX_RETRIES.rateLimit }),
  outage: Schedule.upTo(Schedule.exponential("1 second"), { times: MAX_RETRIES.outage }),
}

/**
 * GitHub's rules for trying again. Octokit's plugins have them too, but their waits cannot be
 * interrupted, and they obey `retry-after` only if the error's message has a certain wording.
 */
export const retryFor = (response: GitHubResponse, nowMillis: number): Retry | undefined => {
  const { status, headers, text } = response
  const retryAfter = wholeSeconds(headers["retry-after"])

  if (status === NO_ANSWER || status >= 500) {
    const description =
      status === NO_ANSWER ? `Cannot reach GitHub (${text})` : `GitHub answered ${status}`
    return { kind: "outage", description, requestedSeconds: retryAfter }
  }
  if (status !== 403 && status !== 429) return undefined

  const isExhausted = headers["x-ratelimit-remaining"] === "0"
  const requestedWait =
    retryAfter ?? (isExhausted ? secondsUntilReset(response, nowMillis) : undefined)
  const isLimit =
    status === 429 || isExhausted || requestedWait !== undefined || /rate limit/i.test(text)
  if (!isLimit) return undefined
  return {
    kind: "rateLimit",
    description: `GitHub's ${isExhausted ? "" : "secondary "}rate limit is reached`,
    requestedSeconds: requestedWait === undefined ? undefined : Math.max(requestedWait, 1),
  }
}

/** Counts by GitHub's clock if it sent one, and adds a second, since both times are rounded down. */
const secondsUntilReset = ({ headers }: GitHubResponse, nowMillis: number): number | undefined => {
  const reset = wholeSeconds(headers["x-ratelimit-reset"])
  const now = Date.parse(String(headers["date"])) || nowMillis
  return reset === undefined ? undefined : reset - Math.floor(now / 1000) + 1
}

const wholeSeconds = (header: string | number | undefined): number | undefined =>
  /^\d+$/.test(String(header)) ? Number(header) : undefined
