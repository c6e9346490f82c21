import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { TestClock, TestConsole } from "effect/testing"
import { drizzleOn } from "../query/drizzle.ts"
import { migrate } from "./migrate.ts"

it.effect("says every ten seconds what a long migration is doing", () =>
  Effect.gen(function* () {
    yield* Effect.forkChild(migrate(drizzleOn({ run: () => new Promise(() => {}) })))
    yield* TestClock.adjust("9 seconds")
    expect(yield* TestConsole.errorLines).toEqual([])
    yield* TestClock.adjust("11 seconds")
    expect(yield* TestConsole.errorLines).toEqual(
      Array(2).fill("Migrating the database: waiting for the lock"),
    )
  }),
)
