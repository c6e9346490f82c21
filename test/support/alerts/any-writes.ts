// Seeded series of every kind of write, and what a catalog must hold after one.
import { Effect } from "effect"
import fc from "fast-check"
import { expect } from "vitest"
import { listFindings } from "../../../src/application/advisories/list-findings.ts"
import { deleteRepo } from "../../../src/application/catalog/delete-repo.ts"
import { saveRepo } from "../../../src/application/catalog/save-repo.ts"
import { findSnapshot } from "../../../src/application/dependencies/find-snapshot.ts"
import { listDependencies } from "../../../src/application/dependencies/list-dependencies.ts"
import { listPackages } from "../../../src/application/dependencies/list-packages.ts"
import { saveSnapshot } from "../../../src/application/dependencies/save-snapshot.ts"
import { aRecord, storeRecords } from "../advisories/records.ts"
import { day, repoInput, storedRepoIfAny, storeRepos } from "../catalog/repos.ts"
import { saveFromGitHub } from "../dependencies/snapshots.ts"
import { inMemoryRepositories } from "../use-cases.ts"
import { allAlerts, markGone, uses } from "./alerts.ts"

export const REPO_IDS = [1n, 2n, 3n]

const repoId = fc.constantFrom(...REPO_IDS)
const recordId = fc.constantFrom("TEST-1", "TEST-2", "TEST-3", "TEST-4", "CVE-0000-0001")
const name = fc.constantFrom("npm a", "npm b", "pypi a")
const listed = fc
  .tuple(name, fc.constantFrom(" 1.0.0", " 2.0.0", ""))
  .map((parts) => parts.join(""))
const scope = fc.constantFrom(null, "RUNTIME", "DEVELOPMENT")

// A changing alias merges and splits advisories.
const anyRecord = fc.record({
  id: recordId,
  packages: fc.array(
    fc.tuple(name, fc.integer({ min: 1, max: 3 })).map(([text, fix]) => `${text} >=0 <${fix}.0.0`),
    { maxLength: 3, size: "max" },
  ),
  aliases: fc.array(recordId, { maxLength: 1 }),
  isWithdrawn: fc.nat(5).map((number) => number === 0),
  severity: fc.constantFrom("LOW", "HIGH"),
})

const weighted = (weight, arbitrary) => ({ weight, arbitrary })

const anyWrite = fc.oneof(
  weighted(8, fc.record({ records: fc.array(anyRecord, { minLength: 1, maxLength: 2 }) })),
  weighted(
    6,
    fc
      .tuple(repoId, fc.array(fc.tuple(listed, fc.record({ scope })), { maxLength: 4 }))
      .map(([id, dependencies]) => ({ write: uses(id, ...dependencies) })),
  ),
  weighted(
    2,
    fc
      .tuple(repoId, fc.array(listed, { maxLength: 2 }))
      .map((args) => ({ write: saveFromGitHub(...args) })),
  ),
  weighted(
    1,
    repoId.map((id) => ({ write: markGone(id) })),
  ),
  weighted(
    1,
    repoId.map((id) => ({ write: deleteRepo(id) })),
  ),
  weighted(
    3,
    repoId.map((id) => ({ write: saveRepo(repoInput(id)) })),
  ),
)

/** The writes of a seed, and all their records. A write to a deleted repo is refused, and passed over. */
export const writesOf = (seed: number, count: number) => {
  const steps = fc
    .sample(anyWrite, { seed, numRuns: count })
    .map(({ records = [], write }, index) => ({
      write,
      records: records.map(({ packages, ...fields }) =>
        aRecord(fields.id, packages, { ...fields, modified: day(index + 1) }),
      ),
    }))
  return {
    records: steps.flatMap(({ records }) => records),
    writes: steps.map(({ write, records }) =>
      Effect.catchTag(
        write ?? storeRecords(...records),
        ["NotFound", "ValidationFailed"],
        () => Effect.void,
      ),
    ),
  }
}

export const addRepos = Effect.forEach(REPO_IDS, (id) => saveRepo(repoInput(id)))

/** The open alerts and the findings, without what depends on the way there. */
const currentState = Effect.gen(function* () {
  const alerts = yield* allAlerts
  const { items: findings } = yield* listFindings({ pageSize: 100 })
  const lineOf = ({
    repoId,
    ecosystem,
    packageName,
    advisoryId,
    recordKeys,
    versions,
    severity,
    verdict,
    scope,
    fixedIn,
  }) =>
    [
      repoId,
      ecosystem,
      packageName,
      advisoryId,
      recordKeys.toSorted(),
      versions,
      severity,
      verdict,
      scope,
      fixedIn,
    ].join(" ")
  return {
    alerts: alerts
      .filter(({ state }) => state === "OPEN")
      .map(lineOf)
      .sort(),
    findings: findings.map(({ alertId, advisory, manifestPath, dependency, verdict, fixedIn }) => {
      const alert = lineOf(alerts.find(({ id }) => id === alertId))
      return [alert, advisory.ids, manifestPath, dependency.position, verdict, fixedIn].join(" ")
    }),
    packages: (yield* listPackages({})).items,
  }
})

/** Each alert's events must be a history that ends in its state. */
const expectSoundHistories = Effect.map(allAlerts, (alerts) => {
  for (const { state, history } of alerts) {
    const spell = "(RE)?OPENED( WORSENED)*"
    const pattern = state === "OPEN" ? `^(${spell} CLOSED )*${spell}$` : `^(${spell} CLOSED ?)*$`
    expect(history).toMatch(new RegExp(pattern))
  }
})

const storedSnapshotOf = (id) =>
  Effect.gen(function* () {
    const { manifests } = yield* findSnapshot(id)
    const pages = yield* Effect.forEach(manifests, (manifest) => listDependencies(manifest, {}))
    return {
      repoId: id,
      manifests: manifests.map(({ path }, index) => ({ path, dependencies: pages[index].items })),
    }
  }).pipe(Effect.catchTag("NotFound", () => Effect.undefined))

/**
 * Compares the catalog with a new one that gets only its last repos and snapshots, and all records at
 * once. Returns the number of findings.
 */
export const expectSameAsFromNothing = (records) =>
  Effect.gen(function* () {
    const repos = (yield* Effect.forEach(REPO_IDS, storedRepoIfAny)).filter(Boolean)
    const snapshots = (yield* Effect.forEach(REPO_IDS, storedSnapshotOf)).filter(Boolean)
    const fromNothing = Effect.gen(function* () {
      yield* storeRepos(repos)
      yield* storeRecords(...records)
      yield* Effect.forEach(snapshots, saveSnapshot)
      return yield* currentState
    })
    const expected = yield* Effect.provide(fromNothing, inMemoryRepositories, { local: true })
    expect(yield* currentState).toEqual(expected)
    yield* expectSoundHistories
    return expected.findings.length
  })
