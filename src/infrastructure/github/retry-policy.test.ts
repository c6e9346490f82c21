import { Duration, Effect } from "effect"
import { expect, it } from "vitest"
import { startBackoff } from "../../domain/shared/backoff.ts"
import { NO_ANSWER, retryFor, SCHEDULES } from "./retry-policy.ts"

const usedUp = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "1100" }

it.each([
  ["retry-after before the reset", 403, { ...usedUp, "retry-after": "7" }, "", [7, 7, 7]],
  ["for the reset", 403, usedUp, "", [101, 101, 101]],
  [
    "by GitHub's clock",
    429,
    { ...usedUp, date: "Thu, 01 Jan 1970 00:18:10 GMT" },
    "",
    [11, 11, 11],
  ],
  ["a second for a past reset", 403, { ...usedUp, "x-ratelimit-reset": "5" }, "", [1, 1, 1]],
  ["minutes for a bare secondary limit", 403, {}, "a secondary rate limit", [60, 120, 240]],
  ["minutes for a bare 429", 429, {}, "", [60, 120, 240]],
  ["seconds for a server error", 502, {}, "", [1, 2, 4]],
  ["seconds for a lost connection", NO_ANSWER, {}, "", [1, 2, 4]],
])("waits %s", (_title, status, headers, text, seconds) => {
  const { kind, requestedSeconds } = retryFor({ status, headers, text }, 1_000_000)
  const scheduled = Effect.flatMap(startBackoff(SCHEDULES[kind]), Effect.replicateEffect(3))
  expect(
    Effect.runSync(scheduled).map((pause) => requestedSeconds ?? Duration.toSeconds(pause)),
  ).toEqual(seconds)
})

it.each([
  [200, usedUp],
  [404, usedUp],
  [403, { ...usedUp, "x-ratelimit-remaining": "9" }],
])("takes %i with %j as final", (status, headers) =>
  expect(retryFor({ status, headers, text: "Forbidden" }, 0)).toBeUndefined(),
)
