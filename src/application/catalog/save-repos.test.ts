import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import {
  aRepo,
  repoInput,
  storedRepo,
  storedRepoIfAny,
  storeRepos,
} from "../../../test/support/catalog/repos.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { saveRepos } from "./save-repos.ts"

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
