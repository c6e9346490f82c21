import { Effect } from "effect"
import { expect } from "vitest"
import { countAdvisoryRepos } from "../../src/application/advisories/count-advisory-repos.ts"
import { findAdvisory } from "../../src/application/advisories/find-advisory.ts"
import { listAdvisories } from "../../src/application/advisories/list-advisories.ts"
import { listCoverage } from "../../src/application/advisories/list-coverage.ts"
import { listFindings } from "../../src/application/advisories/list-findings.ts"
import { listUncoveredEcosystems } from "../../src/application/advisories/list-uncovered-ecosystems.ts"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { saveSnapshot } from "../../src/application/dependencies/save-snapshot.ts"
import { saveTeam } from "../../src/application/teams/save-team.ts"
import { AdvisoryRepository } from "../../src/domain/advisories/advisory-repository.ts"
import { FeedPositions } from "../../src/domain/advisories/feed-positions.ts"
import { aRecord, storeRecords } from "../support/advisories/records.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { snapshotInput } from "../support/dependencies/snapshots.ts"
import { contentsOf, onEveryStore } from "../support/every-store.ts"
import { teamInput } from "../support/teams/teams.ts"

const uses = (id, ...dependencies) =>
  saveSnapshot({ ...snapshotInput(id, { manifest: dependencies }), repoId: BigInt(id) })

const lineOf = ({ advisory, repo, dependency, verdict, fixedIn }) =>
  [advisory.id, repo.id, dependency.name, verdict, fixedIn].join(" ").trim()

const linesOf = (page) =>
  Effect.map(contentsOf(page), ({ items, totalCount }) => [...items.map(lineOf), totalCount])

const listRepoFindings = ({ id }, input) => listFindings(input, undefined, { repoId: id })
const listTeamFindings = ({ id }, input) => listFindings(input, undefined, { teamId: id })

const allFindings = linesOf(listFindings({ pageSize: 100 }))

/** Repo 3 is gone, and the team owns repos 2 and 3. */
const fill = Effect.gen(function* () {
  yield* storeRepos([
    aRepo(1, { name: "b" }),
    aRepo(2, { name: "A" }),
    aRepo(3, { goneAt: day(1) }),
    aRepo(4),
  ])
  yield* uses(1, "npm pad 1.0.0", "npm trim ^1.0.0", "deb openssl 3.0")
  yield* uses(2, "npm pad 1.5.0", "pypi Zope.Event 4.0")
  yield* uses(3, "npm pad 1.0.0", "cargo clap 1.0.0")
  yield* uses(4, "npm pad 2.0.0", "gem pad 1.0.0")
  yield* storeRecords(
    aRecord("TEST-1", ["npm pad >=0 <2.0.0"], { severity: "LOW", aliases: ["ALIAS-1"] }),
    aRecord("TEST-2", ["npm trim >=0 <1.1.0"], { severity: "LOW" }),
    aRecord("TEST-3", ["pypi zope-event =4"], { severity: "HIGH" }),
    aRecord("TEST-4", ["npm unused >=0"], { severity: "CRITICAL" }),
  )
  return yield* saveTeam(teamInput("core", { repoIds: [2n, 3n] }))
})

const [ZOPE, PAD_2, PAD_1, TRIM] = [
  "TEST-3 2 Zope.Event AFFECTED",
  "TEST-1 2 pad AFFECTED 2.0.0",
  "TEST-1 1 pad AFFECTED 2.0.0",
  "TEST-2 1 trim UNKNOWN",
]

onEveryStore((test) => {
  test("lists findings worst first, then by repo name, and filters them", function* () {
    yield* fill
    for (const [input, expected] of [
      [{}, [ZOPE, PAD_2, PAD_1, TRIM, 4]],
      [{ pageNumber: 2, pageSize: 3 }, [TRIM, 4]],
      [{ filter: { advisory: "alias-1" } }, [PAD_2, PAD_1, 2]],
      [{ filter: { advisory: "TEST-9" } }, [0]],
      [{ filter: { package: { name: "pad", version: "<1.2" } } }, [PAD_1, 1]],
      [{ filter: { repoId: 1n, verdict: "UNKNOWN" } }, [TRIM, 1]],
      [{ filter: { team: "CORE" } }, [ZOPE, PAD_2, 2]],
      [
        { filter: { team: "core", minSeverity: "MODERATE", package: { name: "zope_event" } } },
        [ZOPE, 1],
      ],
    ]) {
      expect([input, yield* linesOf(listFindings(input))]).toEqual([input, expected])
    }
    const refused = yield* Effect.flip(
      listFindings({ filter: { package: { name: "openssl", ecosystem: "deb" } } }),
    )
    expect(refused.field).toBe("filter.package.ecosystem")
  })

  test("pages the findings of repos and teams, also side by side with other filters", function* () {
    const team = yield* fill
    const pages = [
      ...[1, 2, 3, 4].map((id) => listRepoFindings(aRepo(id), {})),
      listRepoFindings(aRepo(1), { pageNumber: 2, pageSize: 1 }),
      ...["<1.2", "<1.6"].map((version) =>
        listRepoFindings(aRepo(2), { filter: { package: { name: "pad", version } } }),
      ),
      listTeamFindings(team, {}),
      listTeamFindings(team, { filter: { minSeverity: "HIGH" } }),
    ]
    expect(yield* Effect.all(pages.map(linesOf), { concurrency: "unbounded" })).toEqual([
      [PAD_1, TRIM, 2],
      [ZOPE, PAD_2, 2],
      ["TEST-1 3 pad AFFECTED 2.0.0", 1],
      [0],
      [TRIM, 2],
      [0],
      [PAD_2, 1],
      [ZOPE, PAD_2, 2],
      [ZOPE, 1],
    ])
  })

  test("lists advisories by severity and number of repos, and repos by their findings", function* () {
    yield* fill
    const idsOf = (page) =>
      Effect.map(contentsOf(page), ({ items, totalCount }) => [
        ...items.map(({ id }) => id),
        totalCount,
      ])
    expect(yield* idsOf(listAdvisories({}))).toEqual(["TEST-3", "TEST-1", "TEST-2", 3])
    expect(yield* idsOf(listAdvisories({ filter: { repoId: 1n }, pageSize: 1 }))).toEqual([
      "TEST-1",
      2,
    ])
    const repoCountOf = (id) => Effect.flatMap(findAdvisory(id), countAdvisoryRepos)
    expect(yield* Effect.forEach(["Alias-1", "test-4"], repoCountOf)).toEqual([2, 0])
    expect(yield* idsOf(listRepos({ filter: { hasFinding: {} } }))).toEqual([2n, 1n, 2])
    expect(
      yield* idsOf(
        listRepos({
          filter: {
            team: "core",
            includeGone: true,
            hasFinding: { package: { name: "pad", version: "1.0.0" } },
          },
        }),
      ),
    ).toEqual([3n, 1])
  })

  test("says which ecosystems are covered", function* () {
    yield* fill
    expect(
      (yield* listCoverage()).map((each) => `${each.ecosystem} ${each.repoCount} ${each.coverage}`),
    ).toEqual(["deb 1 UNSUPPORTED", "gem 1 NO_RECORDS", "npm 3 COVERED", "pypi 1 COVERED"])
    expect(yield* Effect.forEach([1, 2, 4, 9], (id) => listUncoveredEcosystems(aRepo(id)))).toEqual(
      [["deb"], [], ["gem"], []],
    )
  })

  test("makes one finding of records that are aliases, and splits them when the link goes", function* () {
    yield* storeRepos([aRepo(1)])
    yield* uses(1, "npm pad 1.0.0")
    const details = {
      summary: "Bad",
      score: 7.3,
      severity: "HIGH",
      publishedAt: day(3),
      url: "https://example.com/",
    }
    yield* storeRecords(
      aRecord("TEST-1", ["npm pad >=0 <1.1.0"], details),
      aRecord("TEST-2", ["npm pad >=0 <1.2.0"]),
    )
    expect(yield* allFindings).toHaveLength(3)

    const link = aRecord("CVE-0000-0001", [], { aliases: ["test-1", "TEST-2"] })
    expect(yield* storeRecords(link)).toEqual(["created"])
    expect(yield* allFindings).toEqual(["CVE-0000-0001 1 pad AFFECTED 1.2.0", 1])
    expect(yield* findAdvisory("test-2")).toEqual({
      id: link.id,
      ids: [link.id, "TEST-1", "TEST-2"],
      ...details,
      kind: "VULNERABILITY",
      groupKey: "cve-0000-0001",
      narrowedTo: [],
    })

    expect(yield* storeRecords({ ...link, modified: day(2), isWithdrawn: true }, link)).toEqual([
      "updated",
      "unchanged",
    ])
    expect(yield* allFindings).toEqual([
      "TEST-1 1 pad AFFECTED 1.1.0",
      "TEST-2 1 pad AFFECTED 1.2.0",
      2,
    ])
    expect((yield* Effect.flip(findAdvisory(link.id)))._tag).toBe("NotFound")
    expect(
      yield* AdvisoryRepository.use(({ stampsOf }) => stampsOf([link.id, "TEST-1", "none"])),
    ).toEqual(
      new Map([
        ["cve-0000-0001", { modified: day(2), ecosystems: [], isIncomplete: false }],
        ["test-1", { modified: day(1), ecosystems: ["npm"], isIncomplete: false }],
      ]),
    )
  })

  test("finds an action in a folder of the repo that an advisory names, whichever comes first", function* () {
    const actions = ["acme/tools/lint", "acme/tools", "acme/tools-2"]
    const save = (id) => uses(id, ...actions.map((name) => `githubactions ${name} 1.0.0`))
    yield* storeRepos([aRepo(1), aRepo(2)])
    yield* Effect.all([
      save(1n),
      storeRecords(aRecord("TEST-1", ["githubactions Acme/tools >=0"])),
      save(2n),
    ])
    expect(yield* allFindings).toEqual([
      ...[1, 2].flatMap((id) => [
        `TEST-1 ${id} acme/tools/lint AFFECTED`,
        `TEST-1 ${id} acme/tools AFFECTED`,
      ]),
      4,
    ])
  })

  test("misses no finding when snapshots, records and erasures race", function* () {
    const ids = Array.from({ length: 12 }, (_, index) => index + 1)
    yield* storeRepos(ids.map((id) => aRepo(id)))
    const writes = ids.flatMap((id) => [
      Effect.andThen(uses(id, "npm pad 1.0.0"), id > 10 ? deleteRepo(BigInt(id)) : Effect.void),
      storeRecords(aRecord(`TEST-${id}`, ["npm pad >=0"])),
    ])
    yield* Effect.all(writes, { concurrency: "unbounded" })
    expect((yield* allFindings).at(-1)).toBe(10 * 12)
  })

  test("keeps a position for each feed and ecosystem", function* () {
    const { of, save } = yield* FeedPositions
    yield* Effect.all([
      save("a", "npm", day(1)),
      save("a", "npm", day(2)),
      save("b", "gem", day(3)),
    ])
    expect(yield* of("a")).toEqual(new Map([["npm", day(2)]]))
  })
})
