import { describe, expect, it } from "@effect/vitest"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { findRepoByName } from "./find-repo-by-name.ts"

describe("findRepoByName", () => {
  itInMemory("ignores letter case", function* () {
    yield* storeRepos([aRepo(7)])
    expect(yield* findRepoByName("ACME/Repo-7")).toEqual(aRepo(7))
  })

  it("refuses a name that could not be stored", () =>
    expect(errorBeforeAnyPort(findRepoByName("a/\0")).field).toBe("fullName"))
})
