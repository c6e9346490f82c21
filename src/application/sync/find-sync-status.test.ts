import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { storeSources } from "../../../test/support/sync/sources.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { OnlyPart } from "../../domain/shared/parts.ts"
import { ADVISORIES, HEALTH } from "../../domain/sync/source.ts"
import { findSyncStatus } from "./find-sync-status.ts"

itInMemory("finds a source by its name, unless it is unknown or another part's", function* () {
  yield* storeSources(ADVISORIES, HEALTH)
  const health = findSyncStatus(HEALTH.name)
  expect(yield* health).toMatchObject({ source: HEALTH.name })
  for (const missing of [
    findSyncStatus("other"),
    Effect.provideService(health, OnlyPart, "catalog"),
  ]) {
    expect(yield* Effect.flip(missing)).toMatchObject({ _tag: "NotFound" })
  }
})
