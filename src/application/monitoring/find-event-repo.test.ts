import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { anEvent } from "../../../test/support/monitoring/events.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { findEventRepo } from "./find-event-repo.ts"

itInMemory("finds the repo that an event names", function* () {
  yield* storeRepos([aRepo(7)])
  expect(yield* findEventRepo(anEvent(1, { repoId: 7n }))).toEqual(aRepo(7))
})

itInMemory("tells an event without a repo from one whose repo the catalog lacks", function* () {
  expect(yield* findEventRepo(anEvent(1))).toBeNull()
  expect((yield* Effect.flip(findEventRepo(anEvent(1, { repoId: 7n }))))._tag).toBe("NotFound")
})
