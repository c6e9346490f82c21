import { Effect } from "effect"
import { expect } from "vitest"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { findSnapshot } from "../../src/application/dependencies/find-snapshot.ts"
import { listDependencies } from "../../src/application/dependencies/list-dependencies.ts"
import { listPackageUsages } from "../../src/application/dependencies/list-package-usages.ts"
import { saveSnapshot } from "../../src/application/dependencies/save-snapshot.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { dependency, snapshotInput } from "../support/dependencies/snapshots.ts"
import { contentsOf, onEveryStore } from "../support/every-store.ts"

const usages = (filter) =>
  Effect.map(contentsOf(listPackageUsages({ package: filter })), ({ items, totalCount }) => {
    expect(totalCount).toBe(items.length)
    return items.map(
      ({ repo, manifestPath, dependency }) => `${repo.id} ${manifestPath} ${dependency.version}`,
    )
  })

onEveryStore((test) => {
  test("reads all three levels back in saved order, by the page", function* () {
    yield* storeRepos([aRepo(1)])
    const input = snapshotInput(1n, { z: ["npm c 1", "npm a", "npm b 2"], empty: [], a: ["NPM d"] })
    const saved = yield* saveSnapshot({ ...input, commitSha: "abc" })
    expect(saved).toMatchObject({
      repoId: 1n,
      commitSha: "abc",
      manifests: [{ path: "z" }, { path: "empty" }, { path: "a" }],
    })
    expect(yield* findSnapshot(1n)).toEqual(saved)

    const pages = (pageNumber) =>
      Effect.forEach(
        saved.manifests,
        (manifest) => contentsOf(listDependencies(manifest, { pageNumber, pageSize: 2 })),
        { concurrency: 3 },
      )
    expect(yield* pages(1)).toMatchObject([
      { items: ["npm c 1", "npm a"].map(dependency), totalCount: 3 },
      { items: [], totalCount: 0 },
      { items: [dependency("npm d")], totalCount: 1 },
    ])
    expect((yield* pages(2)).map(({ items }) => items)).toMatchObject([
      [dependency("npm b 2")],
      [],
      [],
    ])
  })

  test("replaces a snapshot whole, also when saves race, and tells a reader of the old one", function* () {
    yield* storeRepos([aRepo(1)])
    const old = yield* saveSnapshot(snapshotInput(1n, { old: ["npm a 0"] }))
    const save = (n) =>
      saveSnapshot(snapshotInput(1n, { [`x${n}`]: [`npm a ${n}`], [`y${n}`]: [`npm a ${n}`] }))
    yield* Effect.forEach([1, 2, 3], save, { concurrency: 3 })

    expect((yield* usages({ name: "a" })).join()).toMatch(/^1 x(\d) \1,1 y\1 \1$/)
    expect(yield* Effect.flip(listDependencies(old.manifests[0], {}))).toMatchObject({
      isUnavailable: true,
    })
  })

  test("saves 50,000 dependencies", function* () {
    yield* storeRepos([aRepo(1)])
    const texts = Array.from({ length: 50_000 }, (_, index) => `npm package-${index} 1.0.0`)
    const { manifests } = yield* saveSnapshot(snapshotInput(1n, { big: texts }))
    const last = yield* contentsOf(
      listDependencies(manifests[0], { pageNumber: 50_000, pageSize: 1 }),
    )
    expect(last).toMatchObject({ items: [dependency(texts.at(-1))], totalCount: 50_000 })
  })

  test("finds usages and dependent repos by name, ecosystem and version", function* () {
    yield* storeRepos([aRepo(1), aRepo(2), aRepo(3), aRepo(4, { goneAt: day(2) })])
    yield* saveSnapshot(
      snapshotInput(2n, { pom: ["maven Log 2.9.0"], sub: ["maven log", "pypi Zope.Event 5.0"] }),
    )
    yield* saveSnapshot(snapshotInput(1n, { pom: ["maven log 2.17.1", "npm zope_event 1.0.0"] }))
    yield* saveSnapshot(snapshotInput(3n, { lock: ["npm log 1.0.Final"] }))
    yield* saveSnapshot(snapshotInput(4n, { pom: ["maven log 2.9.0"] }))

    expect(yield* usages({ name: "LOG" })).toEqual([
      "1 pom 2.17.1",
      "2 pom 2.9.0",
      "2 sub null",
      "3 lock 1.0.Final",
    ])
    expect(yield* usages({ name: "log", version: "<2.17.1" })).toEqual([
      "2 pom 2.9.0",
      "2 sub null",
      "3 lock 1.0.Final",
    ])
    expect(yield* usages({ name: "log", ecosystem: "Maven", version: "2.17.1" })).toEqual([
      "1 pom 2.17.1",
    ])
    expect(yield* usages({ name: "zope-event" })).toEqual(["2 sub 5.0"])
    const dependsOn = { name: "log", ecosystem: "maven", version: "<2.17.1" }
    expect(yield* contentsOf(listRepos({ filter: { dependsOn } }))).toEqual({
      items: [aRepo(2)],
      totalCount: 1,
    })
  })

  test("judges one version text by the order of each ecosystem that has it", function* () {
    yield* storeRepos([aRepo(1), aRepo(2)])
    yield* saveSnapshot(
      snapshotInput(1n, { pom: ["maven lib 2.0.0-jre"], gems: ["gem lib 2.0.0.1"] }),
    )
    yield* saveSnapshot(
      snapshotInput(2n, { lock: ["npm lib 2.0.0-jre"], odd: ["😀 lib 3.0.0", "😀 lib"] }),
    )

    expect(yield* usages({ name: "lib", version: "<2.0.0" })).toEqual([
      "2 lock 2.0.0-jre",
      "2 odd null",
    ])
    expect(yield* usages({ name: "lib", version: "2.0.0.1.0" })).toEqual(["1 gems 2.0.0.1"])
    const dependsOn = { name: "lib", version: "[1.0,2.0)" }
    expect((yield* contentsOf(listRepos({ filter: { dependsOn } }))).items).toEqual([aRepo(2)])
  })

  test("needs its repo, and goes with it", function* () {
    const input = snapshotInput(1n, { a: ["npm a"] })
    expect(yield* Effect.flip(saveSnapshot(input))).toMatchObject({
      _tag: "ValidationFailed",
      field: "input.repoId",
    })
    yield* storeRepos([aRepo(1)])
    yield* saveSnapshot(input)
    yield* deleteRepo(1n)
    expect((yield* Effect.flip(findSnapshot(1n)))._tag).toBe("NotFound")
  })
})
