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
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { applyRepoRecords } from "./apply-repo-records.ts"

const NOW = day(30)

/** Applies records on `NOW`, and gives each one's outcome or the field that it was rejected for. */
const apply = Effect.fnUntraced(function* (...records) {
  yield* TestClock.setTime(Date.parse(NOW))
  const outcomes = yield* applyRepoRecords(records.map((record) => Result.succeed(record)))
  return outcomes.map(({ success, failure }) => success?.outcome ?? `rejected: ${failure.field}`)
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

describe("a repo becomes public only when a source says so", () => {
  itInMemory("a new one is private unless its record or a person says otherwise", function* () {
    yield* apply(
      repoInput(1),
      repoInput(2, { isPrivate: null }),
      repoInput(3, { isPrivate: false }),
      repoInput(4, { assumesPublic: true }),
      repoInput(5, { assumesPublic: true, isPrivate: true }),
    )
    const repos = yield* Effect.forEach([1, 2, 3, 4, 5], storedRepo)
    expect(repos.map((repo) => repo.isPrivate)).toEqual([true, true, false, false, true])
  })

  const cases = [
    ["a silent record", { updatedAt: day(9) }, true],
    ["an empty cell", { updatedAt: day(9), isPrivate: null }, true],
    ["an assumption", { updatedAt: day(9), assumesPublic: true }, true],
    ["a list that may predate the turn to private", { pushedAt: day(3), isPrivate: false }, true],
    ["a list from after a later push", { pushedAt: day(6), isPrivate: false }, false],
    ["a later record", { updatedAt: day(9), isPrivate: false }, false],
  ]
  for (const [title, record, isPrivate] of cases) {
    itInMemory(`a private one is ${isPrivate ? "kept" : "published"} by ${title}`, function* () {
      yield* storeRepos([aRepo(1, { isPrivate: true, updatedAt: day(5), pushedAt: day(3) })])
      yield* apply({ id: 1n, ...record })
      expect((yield* storedRepo(1)).isPrivate).toBe(isPrivate)
    })
  }
})

describe("a guessed date", () => {
  const pushedOnly = { id: 1n, fullName: "acme/repo-1", pushedAt: day(9), isPrivate: false }
  const real = (overrides) => repoInput(1, { updatedAt: day(5), pushedAt: day(9), ...overrides })

  for (const [title, overrides, expected] of [
    ["a list", { forksCount: 4 }, { forksCount: 4 }],
    ["a list without pushes", { forksCount: 4, pushedAt: undefined }, { forksCount: 4 }],
    ["a list from before the push", { forksCount: 4, pushedAt: day(4) }, { forksCount: 4 }],
    ["a turn to private", { mayBeLate: true, isPrivate: true }, { isPrivate: true }],
    ["a deletion", { mayBeLate: true, isDeleted: true }, { goneAt: NOW }],
  ]) {
    for (const order of ["before", "after"]) {
      if (order === "after" && expected.isPrivate) continue
      itInMemory(`yields to the real one of ${title}, coming ${order} it`, function* () {
        const records = [pushedOnly, real(overrides)]
        yield* apply(...(order === "before" ? records : records.reverse()))
        expect(yield* storedRepo(1)).toMatchObject({
          updatedAt: day(5),
          pushedAt: day(9),
          ...expected,
        })
      })
    }
  }

  itInMemory("yields to a later guess only", function* () {
    const on = (date) => ({ ...pushedOnly, pushedAt: day(date), forksCount: date })
    expect(yield* apply(on(5), on(7), on(6))).toEqual(["created", "updated", "unchanged"])
    expect(yield* storedRepo(1)).toMatchObject({ updatedAt: day(7), forksCount: 7 })
  })

  itInMemory("loses a name to a real one", function* () {
    yield* apply(pushedOnly, repoInput(2, { name: "repo-1" }))
    expect([(yield* storedRepo(1)).goneAt, (yield* storedRepo(2)).goneAt]).toEqual([NOW, null])
  })

  describe("that was stored without a mark", () => {
    const unmarked = aRepo(1, { createdAt: day(9), updatedAt: day(9), pushedAt: day(9) })
    for (const [title, source, forksCount] of [
      ["is mended by a sync", { isConfirmedLive: true }, 4],
      ["is mended by a webhook", { mayBeLate: true }, 4],
      ["outlasts a webhook from before the push", { mayBeLate: true, pushedAt: day(4) }, 0],
      ["outlasts a file, since it may be real", {}, 0],
    ]) {
      itInMemory(title, function* () {
        yield* storeRepos([unmarked])
        yield* apply(real({ forksCount: 4, ...source }))
        const updatedAt = forksCount === 4 ? day(5) : day(9)
        expect(yield* storedRepo(1)).toMatchObject({ forksCount, updatedAt })
      })
    }

    itInMemory("is mended by a sync after a later push was imported", function* () {
      yield* storeRepos([unmarked])
      yield* apply({ id: 1n, pushedAt: day(12) })
      yield* apply(real({ pushedAt: day(12), forksCount: 4, isConfirmedLive: true }))
      expect(yield* storedRepo(1)).toMatchObject({ forksCount: 4, updatedAt: day(5) })
    })

    itInMemory("is mended by a sync if the date of creation stood in", function* () {
      yield* storeRepos([{ ...unmarked, pushedAt: null }])
      yield* apply(real({ createdAt: day(9), isConfirmedLive: true }))
      expect((yield* storedRepo(1)).updatedAt).toBe(day(5))
    })
  })

  itInMemory("is not what a sync takes any later date for", function* () {
    yield* storeRepos([aRepo(1, { updatedAt: day(10), pushedAt: day(9), isPrivate: true })])
    expect(yield* apply(real({ isConfirmedLive: true, isPrivate: false }))).toEqual(["unchanged"])
  })
})

describe("a sync", () => {
  const synced = repoInput(1, { updatedAt: day(5), pushedAt: day(8), isConfirmedLive: true })

  for (const [title, stored] of [
    ["a real date", { updatedAt: day(5) }],
    ["a guess", { updatedAt: day(9), isUpdatedAtGuessed: true }],
    ["a guess without a mark", { updatedAt: day(9) }],
  ]) {
    itInMemory(`corrects a push that was stored too late, beside ${title}`, function* () {
      yield* storeRepos([aRepo(1, { pushedAt: day(9), ...stored })])
      yield* apply({ ...synced, forksCount: 4 })
      expect(yield* storedRepo(1)).toEqual(
        aRepo(1, { updatedAt: day(5), pushedAt: day(8), forksCount: 4, privacySeenAt: day(9) }),
      )
    })
  }

  itInMemory("hides a repo whatever its date", function* () {
    yield* storeRepos([aRepo(1, { updatedAt: day(20) })])
    yield* apply({ ...synced, isPrivate: true })
    expect(yield* storedRepo(1)).toEqual(aRepo(1, { updatedAt: day(20), isPrivate: true }))
  })

  itInMemory("takes a name from a repo whose date is a guess", function* () {
    yield* apply({ id: 2n, fullName: "acme/repo-1", createdAt: day(20) }, synced)
    expect([(yield* storedRepo(1)).goneAt, (yield* storedRepo(2)).goneAt]).toEqual([null, NOW])
  })
})

describe("a list without updatedAt", () => {
  for (const [title, dates] of [
    ["an old push", { pushedAt: day(2) }],
    ["no date", {}],
  ]) {
    itInMemory(`and with ${title} does not take back a name that was passed on`, function* () {
      yield* storeRepos([
        aRepo(1, { updatedAt: day(8), pushedAt: day(2) }),
        aRepo(2, { updatedAt: day(7) }),
      ])
      expect(yield* apply({ id: 1n, fullName: "acme/repo-2", ...dates })).toEqual(["unchanged"])
    })
  }

  const old = repoInput(1, { name: "x", updatedAt: day(2) })
  const successor = { id: 2n, fullName: "acme/x", createdAt: day(3), pushedAt: day(4) }
  for (const records of [
    [old, successor],
    [successor, old],
  ]) {
    itInMemory(
      `gives a name to a repo created later, with repo ${records[0].id} first`,
      function* () {
        yield* apply(...records)
        expect([(yield* storedRepo(1)).goneAt, (yield* storedRepo(2)).goneAt]).toEqual([NOW, null])
      },
    )
  }
})

itInMemory("short records of long repos are spread over transactions, in order", function* () {
  const ids = Array.from({ length: 300 }, (_, index) => BigInt(index + 1))
  const description = "x".repeat(100_000)
  yield* storeRepos(ids.map((id) => aRepo(id, { description })))
  const repos = yield* RepoRepository
  const sizes = []
  const revise = (keys, edit) => (sizes.push(keys.ids.length), repos.revise(keys, edit))

  const outcomes = yield* apply(...ids.map((id) => ({ id, forksCount: id > 10n ? 1 : 0 }))).pipe(
    Effect.provideService(RepoRepository, { ...repos, revise }),
  )
  expect(sizes).toEqual([75, 75, 75, 75])
  expect(outcomes).toEqual(ids.map((id) => (id > 10n ? "updated" : "unchanged")))
})
