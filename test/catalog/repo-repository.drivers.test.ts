import { Effect, Result, Stream } from "effect"
import fc from "fast-check"
import { expect } from "vitest"
import { RepoRepository } from "../../src/domain/catalog/repo-repository.ts"
import {
  anyRepo,
  aRepo,
  day,
  storedRepo,
  storedRepoIfAny,
  storeRepos,
} from "../support/catalog/repos.ts"
import { onEveryStore } from "../support/every-store.ts"
import { SEEDED } from "../support/properties.ts"

onEveryStore((test) => {
  test("returns 1,000 arbitrary repos exactly as they were stored", function* () {
    const repos = fc.sample(anyRepo, SEEDED).map((repo, index) => ({
      ...repo,
      // The index in the low bits keeps ids and names apart.
      id: (repo.id & ~1023n) | BigInt(index + 1),
      fullName: `${repo.fullName}/${index}`,
    }))
    yield* storeRepos(repos)

    const found = yield* Effect.forEach(repos, ({ id }) => storedRepo(id), {
      concurrency: "unbounded",
    })
    expect(found).toEqual(repos)
  })

  test("measures the descriptions of the repos that a write would load", function* () {
    const sizes = [{ description: "é" }, { description: "x".repeat(90_000) }, { description: "no" }]
    yield* storeRepos([...sizes.map((each, index) => aRepo(index + 1, each)), aRepo(4)])
    const repos = yield* RepoRepository
    expect(yield* repos.measure({ ids: [1n, 4n, 5n], fullNames: ["ACME/repo-2"] })).toBe(90_002)
    expect(yield* repos.measure({ ids: [], fullNames: [] })).toBe(0)
  })

  test("holds the longest values that the domain accepts", function* () {
    const wide = (length) =>
      Array.from({ length }, (_, index) =>
        String.fromCodePoint(0x20000 + ((index * 7919) % 40_000)),
      ).join("")
    const repo = aRepo(2n ** 63n - 1n, {
      owner: wide(255),
      name: wide(255),
      fullName: wide(511),
      description: wide(100_000),
      language: wide(100),
      license: wide(255),
      topics: [wide(255)],
    })
    yield* storeRepos([repo])
    expect(yield* storedRepo(repo.id)).toEqual(repo)
  })

  test("fails with NotFound for an unknown id, without failing its neighbours", function* () {
    yield* storeRepos([aRepo(1)])
    const [known, unknown] = yield* Effect.all([storedRepo(1), Effect.flip(storedRepo(42))], {
      concurrency: 2,
    })
    expect(known).toEqual(aRepo(1))
    expect(unknown).toMatchObject({ _tag: "NotFound", message: "GitHub repo not found: 42" })
  })

  test("finds the listed holder of a name in any letter case", function* () {
    const repos = yield* RepoRepository
    const holder = aRepo(2, { name: "Ärger" })
    yield* storeRepos([
      aRepo(1, { name: "ärger", goneAt: day(2) }),
      holder,
      aRepo(3, { goneAt: day(2) }),
    ])

    expect(yield* repos.findByName("ACME/äRGER")).toEqual(holder)
    expect((yield* Effect.flip(repos.findByName("acme/repo-3")))._tag).toBe("NotFound")
  })

  test("loads the repos asked for, the holders of the names, and a gone repo's successor", function* () {
    const repos = yield* RepoRepository
    const [gone, successor, named] = [
      aRepo(1, { name: "x", goneAt: day(2) }),
      aRepo(2, { name: "X" }),
      aRepo(3),
    ]
    yield* storeRepos([gone, successor, named])

    const seen = yield* repos.revise({ ids: [1n], fullNames: ["ACME/repo-3"] }, (stored) =>
      Result.succeed([stored.find(1n), stored.holderOf("acme/x"), stored.holderOf("acme/repo-3")]),
    )
    expect(seen).toEqual([gone, successor, named])
  })

  test("lets two repos swap their names in one write", function* () {
    yield* storeRepos([aRepo(1, { name: "a" }), aRepo(2, { name: "b" })])
    yield* storeRepos([aRepo(1, { name: "b" }), aRepo(2, { name: "a" })])
    expect(yield* storedRepo(1)).toEqual(aRepo(1, { name: "b" }))
    expect(yield* storedRepo(2)).toEqual(aRepo(2, { name: "a" }))
  })

  test("passes on an edit's own failure", function* () {
    const repos = yield* RepoRepository
    const edit = repos.revise({ ids: [], fullNames: [] }, () => Result.fail("refused"))
    expect(yield* Effect.flip(edit)).toBe("refused")
  })

  test("loses no update among concurrent revisions", function* () {
    const repos = yield* RepoRepository
    yield* storeRepos([aRepo(1)])
    const star = repos.revise({ ids: [1n], fullNames: [] }, (stored) => {
      const repo = stored.find(1n)
      return Result.succeed(stored.put({ ...repo, stargazersCount: repo.stargazersCount + 1 }))
    })
    yield* Effect.replicateEffect(star, 25, { concurrency: "unbounded" })
    expect((yield* storedRepo(1)).stargazersCount).toBe(25)
  })

  test("gives a free name to exactly one of many concurrent claims", function* () {
    const repos = yield* RepoRepository
    const claim = (id) =>
      repos.revise({ ids: [], fullNames: ["acme/prize"] }, (stored) => {
        const isFree = stored.holderOf("acme/prize") === undefined
        if (isFree) stored.put(aRepo(id, { name: "prize" }))
        return Result.succeed(isFree)
      })
    const wins = yield* Effect.forEach([1, 2, 3, 4, 5, 6], claim, { concurrency: "unbounded" })
    expect(wins.filter(Boolean)).toHaveLength(1)
  })

  test("streams a snapshot that writes during the read neither wait for nor alter", function* () {
    const repos = yield* RepoRepository
    const stored = Array.from({ length: 2500 }, (_, index) =>
      aRepo(index + 1, { topics: ["a"], goneAt: index % 2 ? day(2) : null }),
    )
    yield* storeRepos(stored.toReversed())
    const meddle = Effect.andThen(
      repos.delete(2400n),
      storeRepos([aRepo(2500, { forksCount: 1 }), aRepo(9000)]),
    )

    const read = yield* Stream.runCollect(
      Stream.tap(repos.snapshot, ({ id }) => (id === 1n ? meddle : Effect.void)),
    )
    expect(read).toEqual(stored)
  })

  test("deletes a repo once", function* () {
    const repos = yield* RepoRepository
    yield* storeRepos([aRepo(1), aRepo(2)])
    yield* repos.delete(1n)

    expect(yield* storedRepoIfAny(1)).toBeUndefined()
    expect(yield* storedRepoIfAny(2)).toBeDefined()
    expect((yield* Effect.flip(repos.delete(1n)))._tag).toBe("NotFound")
  })
})
