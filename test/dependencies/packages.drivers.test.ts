import { Effect } from "effect"
import fc from "fast-check"
import { expect } from "vitest"
import { listFindings } from "../../src/application/advisories/list-findings.ts"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { countPackageVersions } from "../../src/application/dependencies/count-package-versions.ts"
import { findPackage } from "../../src/application/dependencies/find-package.ts"
import { listPackageUsages } from "../../src/application/dependencies/list-package-usages.ts"
import { listPackageVersions } from "../../src/application/dependencies/list-package-versions.ts"
import { listPackages } from "../../src/application/dependencies/list-packages.ts"
import { saveSnapshot } from "../../src/application/dependencies/save-snapshot.ts"
import { OSV_ECOSYSTEMS } from "../../src/domain/packages/covered-ecosystems.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { dependency, saveFromGitHub, snapshotInput } from "../support/dependencies/snapshots.ts"
import { contentsOf, onEveryStore } from "../support/every-store.ts"
import { SEEDED } from "../support/properties.ts"

const use = (repoId, ...texts) => saveSnapshot(snapshotInput(BigInt(repoId), { lock: texts }))

const packages = (input = {}) =>
  Effect.map(contentsOf(listPackages(input)), ({ items, totalCount }) => {
    expect(totalCount).toBe(items.length)
    return items.map(({ ecosystem, name, repoCount }) => `${ecosystem} ${name} ${repoCount}`)
  })

const versions = (ecosystem, name, limit = null) =>
  Effect.map(listPackageVersions({ ecosystem, name }, limit), (counts) =>
    counts.map(({ version, repoCount }) => `${version} ${repoCount}`),
  )

onEveryStore((test) => {
  test("lists the most used first, and counts a repo once however often it uses a package", function* () {
    yield* storeRepos([aRepo(1), aRepo(2)])
    yield* saveSnapshot(snapshotInput(1n, { a: ["npm z 1", "npm z 2", "pypi b"], b: ["npm z 1"] }))
    yield* use(2, "npm z 1", "npm b 1", "npm a 1")
    expect(yield* packages()).toEqual(["npm z 2", "npm a 1", "npm b 1", "pypi b 1"])
    expect(yield* versions("npm", "z")).toEqual(["2 1", "1 2"])
    expect(yield* packages({ ecosystem: "pypi" })).toEqual(["pypi b 1"])
    expect(yield* contentsOf(listPackages({ pageNumber: 2, pageSize: 3 }))).toEqual({
      items: [{ ecosystem: "pypi", name: "b", repoCount: 1 }],
      totalCount: 4,
    })
  })

  test("takes OSV's name of an ecosystem wherever it takes its type", function* () {
    yield* storeRepos([aRepo(1), aRepo(2)])
    for (const [type, osvName] of OSV_ECOSYSTEMS) {
      for (const [repoId, ecosystem] of [
        [1n, type],
        [2n, osvName],
      ]) {
        const dependencies = [{ ecosystem, name: "a", version: "1.0.0" }]
        yield* saveSnapshot({ repoId, manifests: [{ path: "lock", dependencies }] })
      }
      const named = { ecosystem: osvName, name: "a" }
      expect(yield* packages({ ecosystem: osvName })).toEqual([`${type} a 2`])
      expect(yield* findPackage(named)).toEqual({ ecosystem: type, name: "a", repoCount: 2 })
      expect((yield* listPackageUsages({ package: named })).items).toHaveLength(2)
      expect((yield* listRepos({ filter: { dependsOn: named } })).items).toHaveLength(2)
      expect((yield* listFindings({ filter: { package: named } })).items).toEqual([])
    }
  })

  test("finds a package by any parts of its name, or by the whole", function* () {
    yield* storeRepos([aRepo(1)])
    const log4j = "maven org.apache.logging.log4j:log4j-core"
    yield* use(1, log4j, "pypi ruamel.yaml", "npm ruamel-yaml", "npm 100%")
    expect(yield* packages({ search: "log4j-core" })).toEqual([`${log4j} 1`])
    expect(yield* packages({ search: " CORE apache " })).toEqual([`${log4j} 1`])
    expect(yield* packages({ search: "ruamel_yaml" })).toEqual(["pypi ruamel.yaml 1"])
    expect(yield* packages({ search: "%" })).toEqual(["npm 100% 1"])
    expect(yield* packages({ search: "yaml", ecosystem: "NPM" })).toEqual(["npm ruamel-yaml 1"])
    expect((yield* findPackage({ ecosystem: "PyPI", name: "Ruamel_Yaml" })).name).toBe(
      "ruamel.yaml",
    )
    const missing = yield* Effect.flip(findPackage({ ecosystem: "npm", name: "ruamel.yaml" }))
    expect(missing._tag).toBe("NotFound")
  })

  test("gives versions newest first in the ecosystem's order, then ranges, then none", function* () {
    yield* storeRepos([aRepo(1)])
    const stored = ["2.9.0", "[1,2)", "2.10.0-rc1", "2.10.0", "2.10.0.SP1"]
    yield* use(1, "maven a", ...stored.map((version) => `maven a ${version}`))
    expect(yield* versions("maven", "a")).toEqual(
      ["2.10.0.SP1", "2.10.0", "2.10.0-rc1", "2.9.0", "[1,2)", null].map((each) => `${each} 1`),
    )
    expect(yield* versions("maven", "a", 1)).toEqual(["2.10.0.SP1 1"])
    expect(yield* countPackageVersions({ ecosystem: "maven", name: "a" })).toBe(6)
  })

  test("tallies the longest name and version that a snapshot may have", function* () {
    yield* storeRepos([aRepo(1)])
    const wide = (length) =>
      String.fromCodePoint(
        ...fc.sample(fc.integer({ min: 0x20000, max: 0x2a6df }), {
          ...SEEDED,
          numRuns: length,
          unbiased: true,
        }),
      )
    yield* use(1, `${wide(100)} ${wide(512)} ${wide(255)}`)
    expect(yield* versions(wide(100), wide(512))).toEqual([`${wide(255)} 1`])
  })

  test("agrees with the usages after any writes, also ones that race", function* () {
    const names = ["a", "b", "c"]
    const texts = fc.subarray(names.flatMap((name) => [`npm ${name} 1.0.0`, `npm ${name} 2.0.0`]))
    const write = fc
      .tuple(fc.integer({ min: 1, max: 4 }), fc.nat(6), texts)
      .map(([id, kind, used]) => {
        const fromGitHub = saveFromGitHub(BigInt(id), used)
        const others = [
          fromGitHub,
          deleteRepo(BigInt(id)),
          storeRepos([aRepo(id, { goneAt: day(2) })]),
        ]
        const chosen = [...others, storeRepos([aRepo(id)]), storeRepos([aRepo(id)])][kind]
        // A snapshot may find its repo erased.
        return Effect.catchTag(
          chosen ?? use(id, ...used),
          ["NotFound", "ValidationFailed"],
          () => Effect.void,
        )
      })
    const reposUsing = (name, version = null) =>
      Effect.map(
        listPackageUsages({ package: { name, version } }),
        ({ items }) => new Set(items.map(({ repo }) => repo.id)).size,
      )

    yield* storeRepos([1, 2, 3, 4].map((id) => aRepo(id)))
    let used = 0
    for (const writes of fc.sample(fc.array(write, { minLength: 4, maxLength: 4 }), {
      ...SEEDED,
      numRuns: 15,
    })) {
      yield* Effect.all(writes, { concurrency: "unbounded" })
      const [listed, counted] = [[], []]
      for (const name of names) {
        listed.push(`npm ${name} ${yield* reposUsing(name)}`)
        counted.push(
          `2.0.0 ${yield* reposUsing(name, "2.0.0")}`,
          `1.0.0 ${yield* reposUsing(name, "1.0.0")}`,
        )
      }
      const isUsed = (line) => !line.endsWith(" 0")
      expect((yield* packages()).sort()).toEqual(listed.filter(isUsed))
      const tallied = yield* Effect.forEach(names, (name) => versions("npm", name))
      expect(tallied.flat()).toEqual(counted.filter(isUsed))
      used += tallied.flat().length
    }
    expect(used).toBeGreaterThan(20)
  })

  test("filters repos by having a snapshot, and by a direct dependency", function* () {
    yield* storeRepos([1, 2, 3, 4].map((id) => aRepo(id)))
    for (const [index, isDirect] of [true, false, null].entries()) {
      const dependencies = [{ ...dependency("npm a 1.0.0"), isDirect }]
      yield* saveSnapshot({
        repoId: BigInt(index + 1),
        manifests: [{ path: "lock", dependencies }],
      })
    }
    const ids = (filter) =>
      Effect.map(listRepos({ filter }), ({ items }) => items.map(({ id }) => id))
    expect(yield* ids({ hasSnapshot: true })).toEqual([3n, 2n, 1n])
    expect(yield* ids({ hasSnapshot: false })).toEqual([4n])
    expect(yield* ids({ dependsOn: { name: "a", isDirect: true } })).toEqual([1n])
    expect(yield* ids({ dependsOn: { name: "a", isDirect: false, version: "<2" } })).toEqual([2n])
  })
})
