import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { deleteRepo } from "./delete-repo.ts"

itInMemory("returns the id, and then NotFound", function* () {
  yield* storeRepos([aRepo(1)])
  expect(yield* deleteRepo(1n)).toBe(1n)
  expect((yield* Effect.flip(deleteRepo(1n)))._tag).toBe("NotFound")
})

it("refuses an invalid id", () => expect(errorBeforeAnyPort(deleteRepo(0n))._tag).toBe("InvalidId"))
