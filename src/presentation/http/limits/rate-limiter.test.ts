import { expect, it } from "vitest"
import { makeRateLimiter } from "./rate-limiter.ts"

it("refuses a caller past the limit, says for how long, and lets it in again then", () => {
  let now = 0
  const limit = makeRateLimiter(2, () => now)
  expect([limit("a"), limit("a"), limit("b")]).toEqual([undefined, undefined, undefined])
  now = 20_500
  expect(limit("a")).toMatchObject({ status: 429, retryAfterSeconds: 40 })
  now = 60_000
  expect(limit("a")).toBeUndefined()
})
