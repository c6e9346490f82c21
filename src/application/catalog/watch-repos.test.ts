import { expect } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { ANONYMOUS, CurrentCaller, READER } from "../../domain/shared/access.ts"
import { FEED_BACKLOG } from "../../domain/shared/feed.ts"
import { deleteRepo } from "./delete-repo.ts"
import { watchRepos } from "./watch-repos.ts"

const next = (stream, count) => Stream.runCollect(Stream.take(stream, count))

itInMemory("gives a watcher of one repo its changes and every RESET", function* () {
  const changes = yield* watchRepos(2n)
  yield* storeRepos([aRepo(1), aRepo(2)])
  yield* storeRepos(Array.from({ length: 101 }, (_, index) => aRepo(10 + index)))
  expect(yield* next(changes, 2)).toEqual([
    { kind: "SAVED", id: 2n, repo: aRepo(2) },
    { kind: "RESET", id: null, repo: null },
  ])
})

itInMemory("still tells of a save whose repo was erased before it could be read", function* () {
  const changes = yield* watchRepos(null)
  yield* storeRepos([aRepo(1)])
  yield* deleteRepo(1n)
  expect(yield* next(changes, 2)).toEqual([
    { kind: "SAVED", id: 1n, repo: null },
    { kind: "DELETED", id: 1n, repo: null },
  ])
})

for (const [watcher, caller, id] of [
  ["an anonymous watcher", ANONYMOUS, null],
  ["a watcher of one repo", READER, 1n],
]) {
  itInMemory(`keeps other changes out of the backlog of ${watcher}`, function* () {
    const changes = yield* Effect.provideService(watchRepos(id), CurrentCaller, caller)
    for (let forksCount = 0; forksCount <= FEED_BACKLOG; forksCount++)
      yield* storeRepos([aRepo(2, { isPrivate: true, forksCount })])
    yield* storeRepos([aRepo(1)])
    expect(yield* next(changes, 1)).toEqual([{ kind: "SAVED", id: 1n, repo: aRepo(1) }])
  })
}
