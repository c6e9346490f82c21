import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { findRepoById } from "./find-repo-by-id.ts"

describe("findRepoById", () => {
  itInMemory("finds a stored repo", function* () {
    yield* storeRepos([aRepo(7)])
    expect(yield* findRepoById(7n)).toEqual(aRepo(7))
  })

  itInMemory("fails with NotFound for an unknown id", function* () {
    expect(yield* Effect.flip(findRepoById(42n))).toMatchObject({
      _tag: "NotFound",
      message: "GitHub repo not found: 42",
    })
  })

  it("refuses an id that is not positive", () =>
    expect(errorBeforeAnyPort(findRepoById(-1n))).toMatchObject({
      _tag: "InvalidId",
      message: "Invalid GitHub repo ID: -1 (must be positive)",
    }))
})
