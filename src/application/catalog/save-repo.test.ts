import { expect, it } from "@effect/vitest"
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
import { saveRepo } from "./save-repo.ts"

itInMemory("overwrites its id even with an older date, but keeps createdAt", function* () {
  yield* storeRepos([aRepo(1, { updatedAt: day(9), description: "old", goneAt: day(9) })])
  yield* saveRepo(repoInput(1, { createdAt: day(5), updatedAt: day(2) }))
  expect(yield* storedRepo(1)).toEqual(aRepo(1, { updatedAt: day(2), privacySeenAt: day(9) }))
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
