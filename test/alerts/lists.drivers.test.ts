import { Effect } from "effect"
import { expect } from "vitest"
import { listFindings } from "../../src/application/advisories/list-findings.ts"
import { catchUp } from "../../src/application/alerts/catch-up.ts"
import { countOpenAlerts } from "../../src/application/alerts/count-open-alerts.ts"
import { listAlerts } from "../../src/application/alerts/list-alerts.ts"
import { listBlindSpots } from "../../src/application/alerts/list-blind-spots.ts"
import { listExposures } from "../../src/application/alerts/list-exposures.ts"
import { watchAlerts } from "../../src/application/alerts/watch-alerts.ts"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { findHistoryStart } from "../../src/application/dependencies/find-history-start.ts"
import { saveSnapshot } from "../../src/application/dependencies/save-snapshot.ts"
import { saveTeam } from "../../src/application/teams/save-team.ts"
import { AdvisoryRepository } from "../../src/domain/advisories/advisory-repository.ts"
import { AlertStore } from "../../src/domain/alerts/alert-store.ts"
import { FindingRepository } from "../../src/domain/alerts/finding-repository.ts"
import { attemptOf, ReportQueue } from "../../src/domain/dependencies/report-queue.ts"
import { aRecord, storeRecords } from "../support/advisories/records.ts"
import { ANY_STATE, markGone, uses } from "../support/alerts/alerts.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { onDay } from "../support/clock.ts"
import { saveFromGitHub } from "../support/dependencies/snapshots.ts"
import { contentsOf, onEveryStore } from "../support/every-store.ts"
import { teamInput } from "../support/teams/teams.ts"

/** The team owns repos 1 and 2, and repo 3 is archived. The alert of `old` is closed. */
const fill = Effect.gen(function* () {
  yield* storeRepos([aRepo(1), aRepo(2), aRepo(3, { isArchived: true })])
  yield* storeRecords(
    aRecord("LOW", ["npm pad >=0 <2.0.0"], { severity: "LOW" }),
    aRecord("TOOL", ["npm tool >=0 <2.0.0"], { severity: "CRITICAL" }),
    aRecord("VAGUE", ["pypi vague >=0"], { severity: "CRITICAL" }),
    aRecord("MAL", ["npm evil >=0"], { isMalware: true }),
    aRecord("OLD", ["npm old >=0"], { severity: "HIGH" }),
  )
  const pad = ["npm pad 1.0.0", { isDirect: true }]
  const tool = ["npm tool 1.0.0", { scope: "DEVELOPMENT" }]
  yield* onDay(1, uses(1, pad, tool, "npm old 1.0.0"))
  yield* onDay(2, uses(2, "pypi vague", "npm pad 1.5.0"))
  yield* onDay(3, uses(3, ["npm evil 1.0.0", { scope: "DEVELOPMENT" }]))
  yield* onDay(4, uses(1, pad, tool))
  return yield* saveTeam(teamInput("Core", { repoIds: [1n, 2n] }))
})

const linesOf = (page, lineOf) =>
  Effect.map(
    contentsOf(page),
    ({ items, totalCount }) => `${items.map(lineOf).join()} of ${totalCount}`,
  )

const alerts = (input, parent?) =>
  linesOf(listAlerts(input, parent), ({ advisoryId, repoId }) => `${advisoryId} ${repoId}`)

const repoIds = (filter) =>
  Effect.map(listRepos({ filter, orderBy: "NAME_ASC" }), ({ items }) =>
    items.map(({ id }) => Number(id)),
  )

onEveryStore((test) => {
  test("sorts, pages and filters alerts", function* () {
    yield* fill
    for (const [input, expected] of [
      [{}, "MAL 3,LOW 1,LOW 2,TOOL 1,VAGUE 2 of 5"],
      [{ orderBy: "NEWEST", pageSize: 2 }, "MAL 3,LOW 2 of 5"],
      [{ orderBy: "OLDEST", pageSize: 2, pageNumber: 2 }, "VAGUE 2,LOW 2 of 5"],
    ]) {
      expect([input, yield* alerts(input)]).toEqual([input, expected])
    }
    for (const [filter, expected] of [
      [{ states: ["CLOSED"] }, "OLD 1 of 1"],
      [{ closedSince: day(4) }, "OLD 1 of 1"],
      [{ closedSince: day(5) }, " of 0"],
      [{ openedSince: day(3) }, "MAL 3 of 1"],
      [{ advisory: "low", repoId: 2n }, "LOW 2 of 1"],
      [{ advisory: "unknown" }, " of 0"],
      [{ package: { name: "PAD", version: "<1.2" } }, "LOW 1 of 1"],
      [{ package: { name: "pad", exactVersion: "1.5.0" } }, "LOW 2 of 1"],
      [{ package: { name: "pad", isDirect: true } }, "LOW 1 of 1"],
      [{ package: { name: "pad", ecosystem: "PyPI" } }, " of 0"],
      [{ ...ANY_STATE, package: { name: "old", version: "1.0.0" } }, "OLD 1 of 1"],
      [{ teams: ["CORE"], severities: ["CRITICAL", "HIGH"] }, "TOOL 1,VAGUE 2 of 2"],
      [{ hasTeam: false }, "MAL 3 of 1"],
      [{ kinds: ["MALWARE"], isArchived: true }, "MAL 3 of 1"],
      [{ isArchived: false, hasFix: false }, "VAGUE 2 of 1"],
      [{ verdict: "UNKNOWN" }, "VAGUE 2 of 1"],
      [{ scope: "DEVELOPMENT" }, "MAL 3,TOOL 1 of 2"],
      [{ scope: "RUNTIME", hasFix: true }, "LOW 1,LOW 2 of 2"],
    ]) {
      expect([filter, yield* alerts({ filter })]).toEqual([filter, expected])
    }
    expect(yield* repoIds({ hasAlert: { severities: ["CRITICAL"], teams: ["core"] } })).toEqual([
      1, 2,
    ])
    expect(yield* repoIds({ hasAlert: { advisory: "OLD" } })).toEqual([])
  })

  test("lists the alerts of repos and teams side by side, and counts facets", function* () {
    const team = yield* fill
    const pages = [
      ...[1n, 2n, 9n].map((repoId) => alerts({}, { repoId })),
      alerts({ orderBy: "NEWEST", pageSize: 1 }, { repoId: 1n }),
      alerts({ filter: ANY_STATE, pageSize: 2 }, { teamId: team.id }),
    ]
    expect(yield* Effect.all(pages, { concurrency: "unbounded" })).toEqual([
      "LOW 1,TOOL 1 of 2",
      "LOW 2,VAGUE 2 of 2",
      " of 0",
      "TOOL 1 of 2",
      "OLD 1,LOW 1 of 5",
    ])
    const counts = (facet) =>
      Effect.map(facet, (all) => all.map(({ value, count }) => `${value} ${count}`).join())
    const { facets } = yield* listAlerts({ filter: ANY_STATE })
    expect(yield* Effect.forEach(Object.values(facets), counts)).toEqual([
      "OPEN 5,CLOSED 1",
      "CRITICAL 3,LOW 2,HIGH 1",
      "Core 5",
      "npm 5,pypi 1",
    ])
    expect(yield* counts((yield* listAlerts({}, { teamId: team.id })).facets.severities)).toBe(
      "CRITICAL 2,LOW 2",
    )
    expect(Object.fromEntries(yield* countOpenAlerts())).toEqual({
      UNRATED: 0,
      LOW: 2,
      MODERATE: 0,
      HIGH: 0,
      CRITICAL: 3,
    })
  })

  test("refuses a team, a repo or an ecosystem that does not exist", function* () {
    yield* fill
    const misspelt = { package: { name: "pad", ecosystem: "nmp" } }
    for (const [useCase, fields] of [
      [
        listAlerts({ filter: { teams: ["core", "croe"], repoId: 9n } }),
        ["filter.teams", "filter.repoId"],
      ],
      [listAlerts({ filter: misspelt }), ["filter.package.ecosystem"]],
      [watchAlerts({ teams: ["croe"] }), ["filter.teams"]],
      [listRepos({ filter: { hasAlert: { teams: ["croe"] } } }), ["filter.hasAlert.teams"]],
      [listExposures({ filter: misspelt }), ["filter.package.ecosystem"]],
      [listExposures({ filter: { advisory: " " } }), ["filter.package"]],
      [
        listExposures({ filter: { advisory: "LOW", since: day(2), until: day(1) } }),
        ["filter.until"],
      ],
    ]) {
      expect((yield* Effect.flip(useCase)).faults.map(({ field }) => field)).toEqual(fields)
    }
  })

  test("tells who was ever exposed, also to an advisory that comes after the package has gone", function* () {
    yield* storeRepos([aRepo(1), aRepo(2)])
    yield* onDay(1, uses(1, "npm pad 1.0.0", "deb libc 1"))
    yield* onDay(2, uses(1, "npm other 1.0.0", ["npm pad 1.0.0", { isDirect: true }]))
    yield* onDay(3, uses(1, "npm pad 2.0.0"))
    yield* onDay(5, uses(1, "npm pad 1.0.0"))
    yield* onDay(6, uses(1))
    yield* onDay(7, uses(2, "npm pad 1.1.0"))
    yield* storeRecords(aRecord("TEST-1", ["npm pad >=0 <2.0.0"], { aliases: ["ALIAS"] }))

    const dayOf = (instant) => instant && Number(instant.slice(8, 10))
    const exposures = (filter) =>
      linesOf(
        listExposures({ filter }),
        (each) =>
          `${each.repo.id} ${each.package.version} ${dayOf(each.since)}-${dayOf(each.until)}`,
      )
    for (const [filter, expected] of [
      [{ advisory: "alias" }, "1 1.0.0 1-3,1 1.0.0 5-6,2 1.1.0 7-null of 3"],
      [{ advisory: "TEST-1", since: day(4), until: day(6) }, "1 1.0.0 5-6 of 1"],
      [{ advisory: "TEST-9" }, " of 0"],
      [{ package: { name: "pad", version: ">=1.1" } }, "1 2.0.0 3-5,2 1.1.0 7-null of 2"],
      [{ package: { name: "libc", ecosystem: "deb" } }, "1 1 1-2 of 1"],
    ]) {
      expect([filter, yield* exposures(filter)]).toEqual([filter, expected])
    }
    expect(
      yield* Effect.flip(exposures({ package: { name: "pad", isDirect: true } })),
    ).toMatchObject({
      field: "filter.package.isDirect",
    })
    expect(yield* findHistoryStart(aRepo(1))).toBe(day(1))

    yield* markGone(2)
    yield* deleteRepo(1n)
    expect(yield* exposures({ advisory: "TEST-1" })).toBe("2 1.1.0 7-20 of 1")
    expect(yield* exposures({ advisory: "TEST-1", since: day(21) })).toBe(" of 0")
  })

  test("says what is not known of each repo", function* () {
    yield* storeRepos([1, 2, 3, 4, 5, 6, 7].map((id) => aRepo(id)))
    yield* storeRecords(aRecord("TEST-1", ["npm pad >=0", "gem pad >=0"]))
    yield* AdvisoryRepository.use((advisories) => advisories.markWhole(["npm", "pypi"]))
    yield* uses(2, "npm a 1.0.0")
    yield* uses(3, "gem a 1", "pypi a 1", "deb a 1")
    yield* uses(4)
    yield* saveSnapshot({ repoId: 5n, manifests: [] })
    yield* saveFromGitHub(6n, [])
    yield* saveFromGitHub(7n, ["npm a 1.0.0"])
    const failed = attemptOf({ repoId: 7n, pushedAt: null, requestedAt: day(1) }, "failed", 0)
    yield* ReportQueue.use((queue) => queue.record(failed))

    const spotsOf = (id) =>
      Effect.map(listBlindSpots(aRepo(id)), (spots) =>
        spots.map(({ kind, path, ecosystem }) => `${kind} ${path ?? ecosystem}`).join(),
      )
    expect(yield* Effect.forEach([1, 2, 3, 4, 5, 6, 7], spotsOf, { concurrency: 7 })).toEqual([
      "NOT_READ null",
      "",
      "NO_ADVISORIES deb,SOME_ADVISORIES gem,NO_ADVISORIES pypi",
      "EMPTY_SCAN lock",
      "EMPTY_SCAN null",
      "",
      "UNREADABLE_FILE github:dependency-graph",
    ])
    expect(yield* repoIds({ hasBlindSpot: false })).toEqual([2, 6])
    expect(yield* repoIds({ hasBlindSpot: true })).toEqual([1, 3, 4, 5, 7])

    yield* saveFromGitHub(6n, ["npm a 1.0.0"])
    yield* saveFromGitHub(6n, [])
    expect(yield* spotsOf(6)).toBe("EMPTY_SCAN null")
    yield* AlertStore.use((store) => store.queueRepos([2n]))
    expect(yield* spotsOf(2)).toBe("SOME_ADVISORIES null")
    yield* catchUp
    expect(yield* spotsOf(2)).toBe("")
    yield* markGone(2)
    expect(yield* spotsOf(2)).toBe("NOT_READ null")
  })

  test("keeps apart two records that share an id, also after one is withdrawn", function* () {
    yield* storeRepos([aRepo(1), aRepo(2)])
    const aliases = ["CVE-0000-1"]
    yield* storeRecords(
      aRecord("TEST-1", ["npm a >=0"], { aliases }),
      aRecord("TEST-2", ["npm b >=0"], { aliases }),
    )
    yield* uses(1, "npm a 1.0.0")
    yield* uses(2, "npm b 1.0.0")
    const [{ advisory }] = (yield* listFindings({})).items
    expect(yield* FindingRepository.use((findings) => findings.countRepos(advisory))).toBe(1)

    yield* storeRecords(
      aRecord("TEST-1", ["npm a >=0"], { aliases, modified: day(28), isWithdrawn: true }),
    )
    expect(yield* alerts({ filter: { advisory: "CVE-0000-1", states: ["CLOSED"] } })).toBe(
      "CVE-0000-1 1 of 1",
    )
  })
})
