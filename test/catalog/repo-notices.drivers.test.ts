import { Effect, identity, Stream } from "effect"
import { expect } from "vitest"
import { watchRepos } from "../../src/application/catalog/watch-repos.ts"
import { RepoRepository } from "../../src/domain/catalog/repo-repository.ts"
import { ANONYMOUS, CurrentCaller } from "../../src/domain/shared/access.ts"
import { aRepo, storeRepos } from "../support/catalog/repos.ts"
import { onEveryStore } from "../support/every-store.ts"

/** Ids of the greatest length, which make the longest payloads. */
const many = (count: number, overrides = {}) =>
  Array.from({ length: count }, (_, index) => aRepo(2n ** 62n + BigInt(index), overrides))

const watchAnonymously = Effect.provideService(watchRepos(null), CurrentCaller, ANONYMOUS)

const next = (changes, count) =>
  Stream.runCollect(Stream.map(Stream.take(changes, count), ({ kind, id }) => [kind, id]))

onEveryStore((test) => {
  test("announces each change once, in order, and a write that changes nothing not at all", function* () {
    const repos = yield* RepoRepository
    const notices = yield* repos.notices(identity)
    yield* storeRepos([aRepo(1)])
    yield* storeRepos([aRepo(1)])
    yield* repos.delete(1n)
    expect(yield* next(notices, 2)).toEqual([
      ["SAVED", 1n],
      ["DELETED", 1n],
    ])
  })

  test("announces up to 100 repos of one write singly, and more as a reset", function* () {
    const watchers = [yield* watchRepos(null), yield* watchAnonymously]
    yield* storeRepos(many(100))
    yield* storeRepos(many(201))
    for (const changes of watchers) {
      expect(yield* next(changes, 101)).toEqual([
        ...many(100).map(({ id }) => ["SAVED", id]),
        ["RESET", null],
      ])
    }
  })

  test("tells an anonymous watcher of a bulk write's public repos alone", function* () {
    const [insider, anonymous] = [yield* watchRepos(null), yield* watchAnonymously]
    const hidden = many(300, { isPrivate: true })
    yield* storeRepos(hidden)
    yield* storeRepos([...many(100), ...many(300, { isPrivate: true, forksCount: 1 }).slice(100)])
    yield* storeRepos(hidden)
    yield* storeRepos([aRepo(1)])

    expect(yield* next(anonymous, 201)).toEqual([
      ...many(100).map(({ id }) => ["SAVED", id]),
      ...many(100).map(({ id }) => ["DELETED", id]),
      ["SAVED", 1n],
    ])
    expect(yield* next(insider, 4)).toEqual([...Array(3).fill(["RESET", null]), ["SAVED", 1n]])
  })
})
