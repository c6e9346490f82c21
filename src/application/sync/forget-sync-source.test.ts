import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { storeSources } from "../../../test/support/sync/sources.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { sourceOf } from "../../domain/sync/source.ts"
import { forgetSyncSource } from "./forget-sync-source.ts"
import { listSyncStatus } from "./list-sync-status.ts"

itInMemory("forgets one source, named in any letter case, once", function* () {
  yield* storeSources(sourceOf("repos", "acme"), sourceOf("teams", "acme"))
  expect(yield* forgetSyncSource("Repos of ACME")).toBe("repos of acme")
  expect(yield* listSyncStatus()).toMatchObject([{ source: "teams of acme" }])
  expect(yield* Effect.flip(forgetSyncSource("repos of acme"))).toMatchObject({ _tag: "NotFound" })
})

it.each([" ", "x".repeat(301)])("refuses a name that no source can have (case %#)", (name) =>
  expect(errorBeforeAnyPort(forgetSyncSource(name))).toMatchObject({
    _tag: "ValidationFailed",
    field: "source",
  }),
)
