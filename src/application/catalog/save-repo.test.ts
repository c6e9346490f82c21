import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import {
  aRepo,
  day,
  repoInput,
  storedRepo,
  storedRepoIfAny,
  storeRepos,
} from "../../../test/support/catalog/repos.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { deleteRepo } from "./delete-repo.ts"
import { saveRepo } from "./save-repo.ts"
import { saveRepos } from "./save-repos.ts"

describe("saveRepo", () => {
  itInMemory("overwrites its id even with an older date, but keeps createdAt", function* () {
    yield* storeRepos([aRepo(1, { updatedAt: day(9), description: "old", goneAt: day(9) })])
    yield* saveRepo(repoInput(1, { createdAt: day(5), updatedAt: day(2) }))
    expect(yield* storedRepo(1)).toEqual(aRepo(1, { updatedAt: day(2) }))
  })

  itInMemory("keeps a detail that is left out, and clears one that is null", function* () {
    yield* storeRepos([aRepo(1, { topics: ["a"], license: "MIT", isFork: true, pushedAt: day(3) })])
    const saved = yield* saveRepo(repoInput(1, { topics: null, isFork: null }))
    expect(saved).toEqual(aRepo(1, { license: "MIT", pushedAt: day(3) }))
  })

  itInMemory("publishes a private repo only if told to, and a new one by default", function* () {
    yield* storeRepos([aRepo(1, { isPrivate: true })])
    const inputs = [{}, { isPrivate: null }, { isPrivate: false }].map((each) => repoInput(1, each))
    const saved = yield* Effect.forEach([...inputs, repoInput(2)], (input) => saveRepo(input))
    expect(saved.map((repo) => repo.isPrivate)).toEqual([true, true, false, false])
  })

  itInMemory("refuses a name that a listed repo holds, in any letter case", function* () {
    yield* storeRepos([aRepo(1, { name: "api" })])
    const error = yield* Effect.flip(saveRepo(repoInput(2, { name: "API" })))
    expect(error).toMatchObject({ _tag: "NameTaken", field: "input.fullName" })
    expect(yield* storedRepoIfAny(2)).toBeUndefined()
  })

  itInMemory("takes the name of a repo that is gone", function* () {
    yield* storeRepos([aRepo(1, { name: "api", goneAt: day(2) })])
    expect((yield* saveRepo(repoInput(2, { name: "api" }))).fullName).toBe("acme/api")
  })

  it("refuses invalid input", () =>
    expect(errorBeforeAnyPort(saveRepo(repoInput(1, { owner: " " })))).toMatchObject({
      _tag: "ValidationFailed",
      field: "input.owner",
    }))
})

describe("saveRepos", () => {
  itInMemory(
    "returns the repos in the order given, and applies a repeated id in order",
    function* () {
      const saved = yield* saveRepos([
        repoInput(2, { license: "MIT" }),
        repoInput(1),
        repoInput(2, { forksCount: 5 }),
      ])
      const second = aRepo(2, { license: "MIT", forksCount: 5 })
      expect(saved).toEqual([second, aRepo(1), second])
    },
  )

  itInMemory("stores nothing if two inputs claim one name", function* () {
    const error = yield* Effect.flip(
      saveRepos([repoInput(1, { name: "x" }), repoInput(2, { name: "X" })]),
    )
    expect(error).toMatchObject({ _tag: "NameTaken", field: "inputs.1.fullName" })
    expect(yield* storedRepoIfAny(1)).toBeUndefined()
  })

  itInMemory("lets repos swap names", function* () {
    yield* storeRepos([aRepo(1, { name: "a" }), aRepo(2, { name: "b" })])
    yield* saveRepos([repoInput(1, { name: "b" }), repoInput(2, { name: "a" })])
    expect((yield* storedRepo(1)).name).toBe("b")
  })

  it("names the input at fault", () =>
    expect(errorBeforeAnyPort(saveRepos([repoInput(1), repoInput(2, { name: "" })])).field).toBe(
      "inputs.1.name",
    ))

  it("refuses more than 1,000", () =>
    expect(errorBeforeAnyPort(saveRepos(Array(1001).fill(repoInput(1)))).message).toBe(
      "inputs must have at most 1000 items, but had 1001",
    ))
})

describe("deleteRepo", () => {
  itInMemory("returns the id, and then NotFound", function* () {
    yield* storeRepos([aRepo(1)])
    expect(yield* deleteRepo(1n)).toBe(1n)
    expect((yield* Effect.flip(deleteRepo(1n)))._tag).toBe("NotFound")
  })

  it("refuses an invalid id", () =>
    expect(errorBeforeAnyPort(deleteRepo(0n))._tag).toBe("InvalidId"))
})
