import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { storeSources } from "../../../test/support/sync/sources.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { OnlyPart } from "../../domain/shared/parts.ts"
import { RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import { HEALTH, sourceOf } from "../../domain/sync/source.ts"
import { listSyncStatus } from "./list-sync-status.ts"

const [dependencies, owners] = [sourceOf("dependencies", "acme"), sourceOf("owners", "acme")]

itInMemory("shows a split server only the sources of its own part", function* () {
  yield* storeSources(HEALTH, owners)
  const sourcesFor = (part) =>
    listSyncStatus().pipe(
      Effect.map((all) => all.map(({ source }) => source)),
      Effect.provideService(OnlyPart, part),
    )
  expect(yield* sourcesFor(undefined)).toEqual([HEALTH.name, owners.name])
  expect(yield* sourcesFor("catalog")).toEqual([owners.name])
  expect(yield* sourcesFor("monitoring")).toEqual([HEALTH.name])
})

itInMemory("counts waiting repos for dependencies, and queued refreshes for others", function* () {
  yield* storeSources(dependencies, owners)
  yield* storeRepos([aRepo(1), aRepo(2), aRepo(3, { owner: "globex" })])
  yield* RefreshQueue.use((queue) =>
    queue.add([dependencies, owners].map(({ name }) => ({ source: name, repoId: null }))),
  )
  expect(yield* listSyncStatus()).toMatchObject([
    { source: dependencies.name, pendingCount: 2 },
    { source: owners.name, pendingCount: 1 },
  ])
})
