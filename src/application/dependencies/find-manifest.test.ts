import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { snapshotInput } from "../../../test/support/dependencies/snapshots.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { findManifest } from "./find-manifest.ts"
import { saveSnapshot } from "./save-snapshot.ts"

itInMemory("finds a manifest by its repo and its exact path", function* () {
  yield* storeRepos([aRepo(1), aRepo(2)])
  yield* saveSnapshot(snapshotInput(1n, { api: [], web: ["npm a"] }))
  expect(yield* findManifest(1n, "web")).toMatchObject({ path: "web", dependencyCount: 1 })
  for (const missing of [findManifest(1n, "Web"), findManifest(2n, "web")]) {
    expect(yield* Effect.flip(missing)).toMatchObject({ _tag: "NotFound" })
  }
})

it("refuses a repo's id that cannot be one", () =>
  expect(errorBeforeAnyPort(findManifest(0n, "web"))).toMatchObject({ _tag: "InvalidId" }))
