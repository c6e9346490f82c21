import { LRUCache } from "lru-cache"
import { RequestRefused } from "../route.ts"

const WINDOW_MILLIS = 60_000

/** Past this, the caller who was seen longest ago is forgotten, so memory stays bounded. */
const MAX_CALLERS = 50_000

/** Counts one request of a caller, and returns a refusal if it is one too many for this minute. */
export type RateLimiter = (callerKey: string) => RequestRefused | undefined

export const makeRateLimiter = (
  requestsPerMinute: number,
  now: () => number = () => performance.now(),
): RateLimiter => {
  if (requestsPerMinute === 0) return () => undefined
  const windows = new LRUCache<string, { readonly endsAt: number; requests: number }>({
    max: MAX_CALLERS,
  })

  return (callerKey) => {
    let window = windows.get(callerKey)
    if (window === undefined || window.endsAt <= now()) {
      window = { endsAt: now() + WINDOW_MILLIS, requests: 0 }
      windows.set(callerKey, window)
    }
    if (++window.requests <= requestsPerMinute) return undefined
    return new RequestRefused({
      status: 429,
      code: "RATE_LIMITED",
      message: `The rate limit is ${requestsPerMinute} requests a minute (REPODEX_RATE_LIMIT)`,
      retryAfterSeconds: Math.ceil((window.endsAt - now()) / 1000),
    })
  }
}
