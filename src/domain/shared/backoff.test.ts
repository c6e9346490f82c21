import { expect, it } from "@effect/vitest"
import { Duration, Effect, Schedule } from "effect"
import { doubling, startBackoff } from "./backoff.ts"

it.effect("doubles up to the longest pause, and then ends with its schedule", () =>
  Effect.gen(function* () {
    const next = yield* startBackoff(Schedule.upTo(doubling("1 second", "3 seconds"), { times: 4 }))
    const pauses = yield* Effect.replicateEffect(next, 5)
    expect(pauses.map((each) => each && Duration.toSeconds(each))).toEqual([1, 2, 3, 3, undefined])
  }),
)
