import { Duration, Effect } from "effect"
import { expect } from "vitest"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { saveSnapshot } from "../../src/application/dependencies/save-snapshot.ts"
import { DependencyRepository } from "../../src/domain/dependencies/dependency-repository.ts"
import { ReportQueue } from "../../src/domain/dependencies/report-queue.ts"
import { GITHUB_MANIFEST_PATH } from "../../src/domain/dependencies/snapshot.ts"
import { Leases } from "../../src/domain/sync/leases.ts"
import { RefreshQueue } from "../../src/domain/sync/refresh-queue.ts"
import { HEALTH, sourceOf } from "../../src/domain/sync/source.ts"
import { SyncSourceRepository } from "../../src/domain/sync/sync-status.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { onDay } from "../support/clock.ts"
import { saveFromGitHub } from "../support/dependencies/snapshots.ts"
import { onEveryStore } from "../support/every-store.ts"

const OWNERS = sourceOf("owners", "Acme")

onEveryStore((test) => {
  test("keeps the parts of a source's state that a save leaves out", function* () {
    const sources = yield* SyncSourceRepository
    yield* sources.save(OWNERS, { lastSucceededAt: day(1), warnings: ['a "b", {c}', "NULL"] })
    yield* sources.save(OWNERS, { problem: "No", missingPermission: "Contents: read" })
    yield* sources.save(OWNERS, {})
    yield* sources.save(HEALTH, {})
    const owners = {
      ...OWNERS,
      lastSucceededAt: day(1),
      problem: "No",
      missingPermission: "Contents: read",
      warnings: ['a "b", {c}', "NULL"],
    }
    expect(yield* sources.all).toEqual([
      { ...HEALTH, lastSucceededAt: null, problem: null, missingPermission: null, warnings: [] },
      owners,
    ])
    yield* Effect.forEach([HEALTH, OWNERS], sources.removeIfNeverSucceeded)
    expect(yield* sources.all).toEqual([owners])
    yield* sources.remove(OWNERS.name)
    expect((yield* Effect.flip(sources.remove(OWNERS.name)))._tag).toBe("NotFound")
  })

  test("queues a refresh once and only for a known source, and keeps one that came again meanwhile", function* () {
    const queue = yield* RefreshQueue
    const [whole, one] = [null, 5n].map((repoId) => ({ source: OWNERS.name, repoId }))
    expect(yield* queue.add([whole])).toBe(false)
    yield* SyncSourceRepository.use((sources) => sources.save(OWNERS, {}))
    for (const refresh of [whole, one, whole, one]) expect(yield* queue.add([refresh])).toBe(true)
    const taken = yield* queue.of([OWNERS.name])
    expect([taken.length, yield* queue.of([HEALTH.name])]).toEqual([2, []])
    yield* queue.add([whole])
    yield* queue.remove(taken)
    expect(yield* queue.of([OWNERS.name])).toMatchObject([whole])
  })

  test("gives a lease to one holder until it is released or has run out", function* () {
    const { hold, release } = yield* Leases
    const holdForHour = (holder, name = "job") => hold(name, holder, Duration.hours(1))
    const first = yield* Effect.forEach(["a", "b", "c"], (holder) => holdForHour(holder), {
      concurrency: 3,
    })
    expect(first.filter(Boolean)).toHaveLength(1)
    const winner = ["a", "b", "c"][first.indexOf(true)]
    yield* release("job", "d")
    expect(
      yield* Effect.all([holdForHour("d"), holdForHour(winner), holdForHour("d", "other")]),
    ).toEqual([false, true, true])
    yield* release("job", winner)
    expect(yield* Effect.all([hold("job", "d", Duration.zero), holdForHour("e")])).toEqual([
      true,
      true,
    ])
  })

  test("queues listed, unarchived repos for a report: unread ones first, then the longest unasked", function* () {
    const queue = yield* ReportQueue
    yield* storeRepos([
      ...[1, 2, 3, 4, 5].map((id) => aRepo(id, { pushedAt: day(id) })),
      aRepo(6),
      aRepo(7, { isArchived: true }),
      aRepo(8, { goneAt: day(1) }),
      aRepo(9, { owner: "globex" }),
    ])
    for (const [repoId, outcome, pushedAt, requestedAt, retryAt] of [
      [5n, "graphOff", day(5), day(6), day(11)],
      [4n, "stored", day(4), day(8), day(10)],
      [3n, "stored", day(3), day(3), null],
      [2n, "stored", day(1), day(7), null],
      [99n, "stored", null, day(1), null],
    ]) {
      yield* queue.record({ repoId, outcome, pushedAt, requestedAt, retryAt })
    }
    expect(
      yield* Effect.forEach([null, day(11), day(12)], (before) => queue.count("acme", before)),
    ).toEqual([3, 4, 5])

    expect(yield* queue.countWithOutcome("acme", "graphOff")).toBe(1)
    expect(yield* queue.countWithOutcome("acme", "stored")).toBe(3)
    expect(yield* queue.countWithOutcome("globex", "stored")).toBe(0)

    const order = []
    for (let repo; (repo = yield* queue.first("acme", day(12))); order.push(repo.id)) {
      yield* queue.record({
        outcome: "stored",
        repoId: repo.id,
        pushedAt: repo.pushedAt,
        requestedAt: day(12),
        retryAt: null,
      })
    }
    expect(order).toEqual([1n, 6n, 5n, 2n, 4n])
    yield* deleteRepo(1n)
    yield* storeRepos([aRepo(1)])
    expect(yield* queue.first("acme", null)).toEqual({
      id: 1n,
      fullName: "acme/repo-1",
      pushedAt: null,
    })
  })

  test("keeps an open report until it is recorded or discarded, or its repo goes", function* () {
    const queue = yield* ReportQueue
    yield* storeRepos([aRepo(1), aRepo(2), aRepo(3), aRepo(4, { isArchived: true })])
    const request = (repoId) => ({ repoId, pushedAt: null, requestedAt: day(1) })
    const open = (repoId, on) => ({ ...request(repoId), url: `url-${on}`, pollAt: day(on) })
    for (const report of [
      open(1n, 2),
      open(1n, 9),
      open(2n, 5),
      open(3n, 7),
      open(4n, 1),
      open(99n, 1),
    ]) {
      yield* queue.keepOpen(report)
    }
    expect(yield* queue.firstOpen("acme")).toEqual({ ...open(2n, 5), fullName: "acme/repo-2" })
    expect(yield* queue.firstOpen("globex")).toBeUndefined()
    expect([yield* queue.first("acme", null), yield* queue.count("acme", null)]).toEqual([
      undefined,
      3,
    ])

    yield* queue.record({ ...request(2n), outcome: "stored", retryAt: null })
    yield* deleteRepo(3n)
    expect(yield* queue.firstOpen("acme")).toMatchObject(open(1n, 9))
    yield* queue.discardOpen(1n)
    expect(yield* queue.firstOpen("acme")).toBeUndefined()
    expect(yield* queue.first("acme", null)).toMatchObject({ id: 1n })
  })

  test("lets sync and the API each replace only their own manifests", function* () {
    const dependencies = yield* DependencyRepository
    const listOf = (length) =>
      Array.from({ length }, (_, index) => ({
        ecosystem: "npm",
        name: `p${index}`,
        version: null,
        isDirect: null,
      }))
    const fromApi = (...paths) =>
      saveSnapshot({
        repoId: 1n,
        commitSha: "abc",
        manifests: paths.map((path) => ({ path, dependencies: listOf(1) })),
      })
    const fromSync = (length) =>
      onDay(
        9,
        saveFromGitHub(
          1n,
          listOf(length).map(({ name }) => `npm ${name}`),
        ),
      )
    const summary = ({ manifests }) =>
      manifests.map(({ path, dependencyCount }) => `${path} ${dependencyCount}`)
    yield* storeRepos([aRepo(1)])

    expect(yield* fromSync(2)).toMatchObject({ commitSha: null, scannedAt: day(9) })
    const saved = yield* fromApi("a", "b")
    expect(summary(saved)).toEqual(["a 1", "b 1", `${GITHUB_MANIFEST_PATH} 2`])
    const synced = yield* fromSync(3)
    expect(synced).toMatchObject({
      commitSha: "abc",
      manifests: [...saved.manifests.slice(0, 2), { dependencyCount: 3 }],
    })
    expect(
      yield* dependencies.listDependencies(synced.manifests[2].graphId, { offset: 0, limit: 9 }),
    ).toMatchObject(listOf(3))
    expect(summary(yield* fromApi(GITHUB_MANIFEST_PATH, "c"))).toEqual([
      "c 1",
      `${GITHUB_MANIFEST_PATH} 1`,
    ])
    expect((yield* Effect.flip(saveFromGitHub(2n, [])))._tag).toBe("NotFound")
  })
})
