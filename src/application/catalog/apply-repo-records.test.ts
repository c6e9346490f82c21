import { describe, expect } from "@effect/vitest"
import { Effect, Result } from "effect"
import { TestClock } from "effect/testing"
import {
  aRepo,
  day,
  repoInput,
  storedRepo,
  storeRepos,
} from "../../../test/support/catalog/repos.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { applyRepoRecords } from "./apply-repo-records.ts"

const NOW = day(30)

/** Applies records on `NOW`, and gives each one's outcome or the field that it was rejected for. */
const apply = Effect.fnUntraced(function* (...records) {
  yield* TestClock.setTime(Date.parse(NOW))
  const outcomes = yield* applyRepoRecords(records.map((record) => Result.succeed(record)))
  return outcomes.map((outcome) => outcome.success ?? `rejected: ${outcome.failure.field}`)
})

describe("a record of a known repo", () => {
  itInMemory("is ignored if older, and applied if equal or newer", function* () {
    const on = (date, forksCount) => repoInput(1, { updatedAt: day(date), forksCount })
    expect(yield* apply(on(5, 1), on(4, 2), on(5, 3), on(5, 3))).toEqual([
      "created",
      "unchanged",
      "updated",
      "unchanged",
    ])
    expect((yield* storedRepo(1)).forksCount).toBe(3)
  })

  itInMemory("keeps the fields that it lacks, and clears those that are null", function* () {
    yield* storeRepos([aRepo(1, { description: "kept", language: "Go", topics: ["kept"] })])
    yield* apply({ id: 1n, language: null })
    expect(yield* storedRepo(1)).toEqual(aRepo(1, { description: "kept", topics: ["kept"] }))
  })

  itInMemory("finds the repo by name if it has no id", function* () {
    yield* storeRepos([aRepo(1)])
    const outcomes = yield* apply(
      { fullName: "acme/repo-1", forksCount: 9 },
      { fullName: "acme/other" },
      { forksCount: 1 },
    )
    expect(outcomes).toEqual(["updated", "rejected: id", "rejected: id"])
    expect((yield* storedRepo(1)).forksCount).toBe(9)
  })
})

describe("a record of a new repo", () => {
  itInMemory("takes a missing updatedAt from pushedAt, then createdAt", function* () {
    yield* apply(
      { id: 1n, fullName: "a/a", createdAt: day(1), pushedAt: day(2) },
      { id: 2n, fullName: "a/b", createdAt: day(1) },
      { id: 3n, fullName: "a/c", createdAt: null, updatedAt: null, pushedAt: null },
    )
    const repos = yield* Effect.forEach([1, 2, 3], storedRepo)
    expect(repos.map((repo) => repo.updatedAt)).toEqual([
      day(2),
      day(1),
      "1970-01-01T00:00:00.000000Z",
    ])
  })

  itInMemory("is rejected alone if it is bad", function* () {
    const outcomes = yield* apply(
      repoInput(1),
      repoInput(2, { forksCount: -1 }),
      { id: 3n },
      repoInput(4),
    )
    expect(outcomes).toEqual(["created", "rejected: forksCount", "rejected: fullName", "created"])
  })
})

describe("a name that two repos claim", () => {
  const contests = [
    [
      "the later updatedAt",
      repoInput(1, { name: "x", updatedAt: day(3) }),
      repoInput(2, { name: "X" }),
    ],
    ["the higher id on a tie", repoInput(2, { name: "x" }), repoInput(1, { name: "X" })],
  ]
  for (const [rule, winner, loser] of contests) {
    for (const [first, order] of [
      ["winner", [winner, loser]],
      ["loser", [loser, winner]],
    ]) {
      itInMemory(`goes to ${rule}, with the ${first} first`, function* () {
        for (const record of order) yield* apply(record)
        expect((yield* storedRepo(winner.id)).goneAt).toBeNull()
        expect((yield* storedRepo(loser.id)).goneAt).toBe(NOW)
        expect(yield* apply(...order)).toEqual(["unchanged", "unchanged"])
      })
    }
  }

  itInMemory("is contested again when the gone repo returns without naming itself", function* () {
    yield* storeRepos([
      aRepo(1, { name: "x", goneAt: day(2) }),
      aRepo(2, { name: "x", updatedAt: day(2) }),
    ])
    yield* apply({ id: 1n, updatedAt: day(3) })
    expect([(yield* storedRepo(1)).goneAt, (yield* storedRepo(2)).goneAt]).toEqual([null, NOW])
  })
})

describe("a repo that is gone", () => {
  const gone = aRepo(1, { updatedAt: day(5), goneAt: day(20) })
  const cases = [
    ["stays gone after a repeated record", { updatedAt: day(5) }, day(20)],
    ["keeps its first goneAt", { updatedAt: day(6), goneAt: day(25) }, day(20)],
    ["returns with a later record", { updatedAt: day(6) }, null],
    [
      "returns when GitHub lists it, whatever the date",
      { updatedAt: day(4), isConfirmedLive: true },
      null,
    ],
  ]
  for (const [title, record, goneAt] of cases) {
    itInMemory(title, function* () {
      yield* storeRepos([gone])
      yield* apply(repoInput(1, record))
      expect((yield* storedRepo(1)).goneAt).toBe(goneAt)
    })
  }
})
