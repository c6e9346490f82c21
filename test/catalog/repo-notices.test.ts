import { Effect, Stream } from "effect"
import { expect } from "vitest"
import { RepoRepository } from "../../src/domain/catalog/repo-repository.ts"
import { GAP } from "../../src/domain/shared/feed.ts"
import { aRepo, storeRepos } from "../support/catalog/repos.ts"
import { onEveryStore } from "../support/every-store.ts"

const many = (count: number) =>
  Array.from({ length: count }, (_, index) => aRepo(2n ** 62n + BigInt(index)))

onEveryStore((test) => {
  test("announces each change once, in order, and a write that changes nothing not at all", function* () {
    const repos = yield* RepoRepository
    const notices = yield* repos.notices
    yield* storeRepos([aRepo(1)])
    yield* storeRepos([aRepo(1)])
    yield* repos.delete(1n)
    expect(yield* Stream.runCollect(Stream.take(notices, 2))).toMatchObject([
      { kind: "SAVED", id: 1n },
      { kind: "DELETED", id: 1n },
    ])
  })

  test("announces up to 100 repos of one write singly, and more as a gap", function* () {
    const notices = yield* Effect.flatMap(RepoRepository, (repos) => repos.notices)
    yield* storeRepos(many(100))
    yield* storeRepos(many(201))
    const received = yield* Stream.runCollect(Stream.take(notices, 101))
    expect(received.map((notice) => notice.id ?? notice)).toEqual([
      ...many(100).map((repo) => repo.id),
      GAP,
    ])
  })
})
