import { expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { asBulkWrite } from "./bulk-write.ts"

it.each([
  ["ends", Stream.empty],
  ["breaks off", Stream.fail("rate limit")],
])("optimizes once, after a stream that %s", async (_, end) => {
  const steps = []
  await asBulkWrite(Stream.concat(Stream.make("write"), end)).pipe(
    Stream.runForEach((step) => Effect.sync(() => steps.push(step))),
    Effect.provideService(RepoRepository, { optimize: Effect.sync(() => steps.push("optimize")) }),
    Effect.runPromiseExit,
  )
  expect(steps).toEqual(["write", "optimize"])
})
