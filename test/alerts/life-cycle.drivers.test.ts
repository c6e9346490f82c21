import { Effect, Fiber, Stream } from "effect"
import { expect } from "vitest"
import { listFindings } from "../../src/application/advisories/list-findings.ts"
import { findAlertAdvisory } from "../../src/application/alerts/find-alert-advisory.ts"
import { findAlert } from "../../src/application/alerts/find-alert.ts"
import { listAlertEvents } from "../../src/application/alerts/list-alert-events.ts"
import { listAlertFindings } from "../../src/application/alerts/list-alert-findings.ts"
import { listAlerts } from "../../src/application/alerts/list-alerts.ts"
import { watchAlerts } from "../../src/application/alerts/watch-alerts.ts"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { saveRepo } from "../../src/application/catalog/save-repo.ts"
import { saveSnapshot } from "../../src/application/dependencies/save-snapshot.ts"
import { AlertStore } from "../../src/domain/alerts/alert-store.ts"
import { aRecord, storeRecords } from "../support/advisories/records.ts"
import { allAlerts, ANY_STATE, markGone, uses } from "../support/alerts/alerts.ts"
import { aRepo, day, repoInput, storeRepos } from "../support/catalog/repos.ts"
import { onDay } from "../support/clock.ts"
import { saveFromGitHub, snapshotInput } from "../support/dependencies/snapshots.ts"
import { onEveryStore } from "../support/every-store.ts"

const PAD = ["npm pad >=0 <2.0.0"]

/** A later copy of a record about `pad`. */
const revised = (id, number, overrides = {}, packages = PAD) =>
  storeRecords(aRecord(id, packages, { modified: day(number), ...overrides }))

function* openAlert() {
  yield* storeRepos([aRepo(1)])
  yield* revised("TEST-1", 1, { severity: "LOW" })
  yield* onDay(2, uses(1, "npm pad 1.0.0"))
  return (yield* allAlerts)[0]
}

onEveryStore((test) => {
  test("an alert keeps its id and first date through versions, sources, a CVE and a rollback", function* () {
    const { id } = yield* openAlert()
    const same = { id, openedAt: day(2) }
    yield* uses(1, "npm pad 1.1.0")
    yield* saveFromGitHub(1n, ["npm pad 1.2.0"])
    yield* revised("TEST-1", 3, { severity: "LOW", aliases: ["CVE-0000-0001"] })
    const [alert] = yield* allAlerts
    expect(yield* allAlerts).toMatchObject([
      { ...same, advisoryId: "CVE-0000-0001", history: "OPENED" },
    ])
    expect((yield* listAlertFindings(alert)).map(({ manifestPath }) => manifestPath)).toEqual([
      "lock",
      "github:dependency-graph",
    ])

    yield* saveFromGitHub(1n, [])
    yield* onDay(
      5,
      saveSnapshot({ ...snapshotInput(1n, { lock: ["npm pad 2.0.0"] }), commitSha: "abc" }),
    )
    expect(yield* allAlerts).toMatchObject([
      {
        ...same,
        state: "CLOSED",
        closeReason: "VERSION_CHANGED",
        closedAt: day(5),
        fixedIn: "2.0.0",
      },
    ])
    expect(yield* listAlertEvents(alert, 1)).toMatchObject([
      { kind: "CLOSED", occurredAt: day(5), commitSha: "abc" },
    ])

    yield* uses(1, "npm pad 1.0.0")
    expect(yield* allAlerts).toMatchObject([
      {
        ...same,
        state: "OPEN",
        closeReason: null,
        closedAt: null,
        history: "OPENED CLOSED REOPENED",
      },
    ])
  })

  test("the same input twice makes no event", function* () {
    yield* openAlert()
    const before = yield* allAlerts
    yield* uses(1, "npm pad 1.0.0")
    yield* uses(1, "npm other 1.0.0", "npm pad 1.0.0")
    yield* revised("TEST-1", 1, { severity: "LOW" })
    yield* revised("TEST-1", 2, { severity: "LOW", summary: "Reworded" })
    expect(yield* allAlerts).toEqual(before)
  })

  for (const [closeReason, change] of [
    ["PACKAGE_REMOVED", uses(1, "npm other 1.0.0")],
    ["PACKAGE_REMOVED", uses(1, ["npm pad 1.0.0", { isFromRegistry: false }])],
    ["ADVISORY_CHANGED", revised("TEST-1", 3, { isWithdrawn: true })],
    ["ADVISORY_CHANGED", revised("TEST-1", 3, {}, ["npm pad >=1.5.0"])],
    ["REPO_GONE", markGone(1)],
  ]) {
    test(`closes as ${closeReason}, and keeps what it last was`, function* () {
      yield* openAlert()
      yield* change
      const [alert] = yield* allAlerts
      expect(alert).toMatchObject({
        closeReason,
        history: "OPENED CLOSED",
        severity: "LOW",
        fixedIn: "2.0.0",
      })
      expect(yield* listAlertFindings(alert)).toEqual([])
      expect((yield* listFindings({})).items).toEqual([])
    })
  }

  test("a withdrawn advisory is not found, and its ids still find the alert", function* () {
    yield* openAlert()
    yield* revised("TEST-1", 3, { aliases: ["CVE-0000-0001"] })
    yield* revised("TEST-1", 4, { isWithdrawn: true })
    const [alert] = yield* allAlerts
    expect((yield* Effect.flip(findAlertAdvisory(alert)))._tag).toBe("NotFound")
    for (const advisory of ["test-1", "cve-0000-0001"]) {
      expect((yield* listAlerts({ filter: { ...ANY_STATE, advisory } })).items).toHaveLength(1)
    }
  })

  test("a record that takes the place of a withdrawn duplicate keeps the alert", function* () {
    const { id } = yield* openAlert()
    const aliases = ["CVE-0000-0001"]
    yield* revised("TEST-1", 3, { aliases })
    yield* storeRecords(
      aRecord("TEST-1", PAD, { modified: day(4), isWithdrawn: true }),
      aRecord("TEST-2", PAD, { aliases }),
    )
    expect(yield* allAlerts).toMatchObject([{ id, recordKeys: ["test-2"], history: "OPENED" }])
  })

  test("the oldest alert survives a merge, and follows its first record on a split", function* () {
    yield* storeRepos([aRepo(1)])
    yield* uses(1, "npm pad 1.0.0")
    yield* revised("TEST-2", 1)
    yield* revised("TEST-1", 1)
    yield* revised("TEST-1", 2, { aliases: ["TEST-2"] })
    expect(yield* allAlerts).toMatchObject([
      { advisoryId: "TEST-1", recordKeys: ["test-2", "test-1"], history: "OPENED" },
      { closeReason: "ADVISORY_CHANGED", history: "OPENED CLOSED" },
    ])
    yield* revised("TEST-1", 3)
    expect(yield* allAlerts).toMatchObject([
      { advisoryId: "TEST-2", history: "OPENED" },
      { advisoryId: "TEST-1", history: "OPENED CLOSED REOPENED" },
    ])
  })

  test("a merge with a closed alert happens with its record, and not with a later save", function* () {
    const { id } = yield* openAlert()
    const aliases = ["CVE-0000-0001"]
    yield* revised("TEST-2", 1, { aliases }, ["npm pad >=2.0.0"])
    yield* uses(1, "npm pad 2.0.0")
    yield* revised("TEST-1", 2, { aliases })
    const merged = yield* allAlerts
    expect(merged).toMatchObject([
      { id, history: "OPENED CLOSED REOPENED" },
      { closeReason: "ADVISORY_CHANGED" },
    ])
    yield* uses(1, "npm pad 2.0.0", "npm other 1.0.0")
    expect(yield* allAlerts).toEqual(merged)
  })

  test("a repo that goes leaves nothing in the queue", function* () {
    yield* openAlert()
    yield* markGone(1)
    expect(yield* AlertStore.use(({ queuedCount }) => queuedCount)).toBe(0)
  })

  test("worsens when it gets more severe or is needed at run time, and not the other way", function* () {
    yield* openAlert()
    const inDevelopment = ["npm pad 1.0.0", { scope: "DEVELOPMENT" }]
    yield* uses(1, inDevelopment)
    yield* revised("TEST-1", 3, { severity: "HIGH" })
    yield* revised("TEST-1", 4, { severity: "MODERATE" })
    expect(yield* allAlerts).toMatchObject([
      { scope: "DEVELOPMENT", severity: "MODERATE", history: "OPENED WORSENED" },
    ])
    yield* uses(1, inDevelopment, ["npm pad 1.1.0", { scope: "RUNTIME" }])
    expect(yield* allAlerts).toMatchObject([
      { scope: "RUNTIME", history: "OPENED WORSENED WORSENED" },
    ])
  })

  test("sums up its findings", function* () {
    yield* storeRepos([aRepo(1)])
    yield* revised("TEST-1", 1, {}, ["npm pad >=0 <1.9.0 >=1.9.5 <1.10.0 >=3.0.0"])
    const summaryWith = (...versions) =>
      Effect.andThen(uses(1, ...versions.map((version) => `npm pad ${version}`.trim())), allAlerts)
    expect(yield* summaryWith("1.9.6", "1.0.0", "")).toMatchObject([
      { verdict: "AFFECTED", fixedIn: "1.10.0" },
    ])
    expect(yield* summaryWith("1.0.0", "3.0.0")).toMatchObject([
      { verdict: "AFFECTED", fixedIn: null },
    ])
    expect(yield* summaryWith("")).toMatchObject([{ verdict: "UNKNOWN", fixedIn: null }])
  })

  test("a finding shows, and is found by, only the records that cover its version", function* () {
    yield* storeRepos([aRepo(1)])
    yield* uses(1, "cargo barrow 0.5.0")
    yield* storeRecords(
      aRecord("TEST-6", ["cargo barrow >=0 <0.3.0"], { aliases: ["SAME"], summary: "Harmless" }),
      aRecord("TEST-7", ["cargo barrow >=0 <0.8.0"], { aliases: ["SAME"], summary: "Bad" }),
    )
    const advisory = { id: "TEST-7", summary: "Bad", ids: ["TEST-7", "SAME"] }
    expect((yield* listFindings({})).items).toMatchObject([{ advisory }])
    expect(yield* findAlertAdvisory((yield* allAlerts)[0])).toMatchObject(advisory)
    for (const [id, count] of [
      ["TEST-6", 0],
      ["TEST-7", 1],
      ["same", 1],
    ]) {
      const input = { filter: { advisory: id } }
      const found = [
        (yield* listFindings(input)).items.length,
        (yield* listAlerts(input)).items.length,
      ]
      expect([id, found]).toEqual([id, [count, count]])
    }
  })

  test("a repo that comes back has its alerts again, also those of advisories from meanwhile", function* () {
    yield* openAlert()
    yield* markGone(1)
    yield* revised("TEST-2", 1)
    const { items } = yield* listFindings({}, undefined, { repoId: 1n })
    expect(yield* Effect.forEach(items, ({ alertId }) => findAlert(alertId))).toMatchObject([
      { state: "CLOSED" },
      { state: "CLOSED" },
    ])
    yield* saveRepo(repoInput(1))
    expect(yield* allAlerts).toMatchObject([
      { state: "OPEN", history: "OPENED CLOSED REOPENED" },
      { state: "OPEN", history: "REOPENED" },
    ])
  })

  test("more gone repos than one transaction takes all have their alerts closed", function* () {
    const ids = Array.from({ length: 27 }, (_, index) => index + 1)
    yield* storeRepos(ids.map((id) => aRepo(id)))
    yield* Effect.forEach([1, 26, 27], (id) => uses(id, "npm pad 1.0.0"))
    yield* revised("TEST-1", 1)
    yield* markGone(...ids)
    expect((yield* allAlerts).map(({ closeReason }) => closeReason)).toEqual(
      Array(3).fill("REPO_GONE"),
    )
  })

  test("deleting a repo deletes its alerts", function* () {
    const { id } = yield* openAlert()
    yield* deleteRepo(1n)
    expect((yield* Effect.flip(findAlert(id)))._tag).toBe("NotFound")
  })

  test("a subscriber gets the later events that match, in order, however many come at once", function* () {
    yield* openAlert()
    const stream = yield* watchAlerts({ severities: ["HIGH"] })
    const received = yield* Effect.forkChild(Stream.runCollect(Stream.take(stream, 420)))
    const many = Array.from({ length: 210 }, (_, index) =>
      aRecord(`MANY-${index}`, PAD, { severity: "HIGH" }),
    )
    yield* storeRecords(...many)
    yield* uses(1, "npm pad 2.0.0")
    const events = yield* Fiber.join(received)
    expect(events.map(({ kind }) => kind)).toEqual([
      ...Array(210).fill("OPENED"),
      ...Array(210).fill("CLOSED"),
    ])
    expect(new Set(events.map(({ alertId }) => alertId)).size).toBe(210)
  })
})
