import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { aRepo, day, storedRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { updateRepo } from "./update-repo.ts"

const stored = aRepo(1, {
  description: "Old",
  language: "Go",
  stargazersCount: 5,
  isPrivate: true,
  goneAt: day(2),
})

itInMemory(
  "changes the fields that are given, clears those that are null, and keeps the rest",
  function* () {
    yield* storeRepos([stored])
    const updated = yield* updateRepo(1n, { topics: ["api"], language: null })
    expect(updated).toEqual({ ...stored, topics: ["api"], language: null })
    expect(yield* storedRepo(1)).toEqual(updated)
  },
)

itInMemory("makes a repo public only on false", function* () {
  yield* storeRepos([stored])
  expect((yield* updateRepo(1n, { isPrivate: null })).isPrivate).toBe(true)
  expect((yield* updateRepo(1n, { isPrivate: false })).isPrivate).toBe(false)
})

itInMemory("creates no repo", function* () {
  expect((yield* Effect.flip(updateRepo(1n, { language: "Go" })))._tag).toBe("NotFound")
})
