import { Clock, Effect, Record } from "effect"
import { TestClock } from "effect/testing"
import { expect } from "vitest"
import { findSnapshot } from "../../src/application/dependencies/find-snapshot.ts"
import { listDependencies } from "../../src/application/dependencies/list-dependencies.ts"
import { syncDependencies } from "../../src/application/dependencies/sync-dependencies.ts"
import { dependenciesJob } from "../../src/application/sync/jobs.ts"
import { listSyncStatus } from "../../src/application/sync/list-sync-status.ts"
import { runRefresh, runRound } from "../../src/application/sync/run-job.ts"
import { GitHubSboms } from "../../src/domain/dependencies/github-sboms.ts"
import { aRepo, day, restRepo, storeRepos } from "../support/catalog/repos.ts"
import { gitHubWith, through } from "../support/github/ports.ts"
import { takeRequests } from "../support/github/stand-in.ts"
import { itInMemory } from "../support/use-cases.ts"

/** Repo 1 was pushed to on day 1, and so on. Now is day 20. */
const setUp = Effect.fnUntraced(function* (count) {
  const ids = Array.from({ length: count }, (_, index) => index + 1)
  const github = yield* gitHubWith(ids.map((id) => restRepo(id)))
  for (const id of ids) github.contents[id] = { packages: [`pkg:npm/left-pad@1.0.${id}`] }
  yield* storeRepos(ids.map((id) => aRepo(id, { pushedAt: day(id) })))
  yield* TestClock.setTime(Date.parse(day(20)))
  return github
})

/**
 * Runs a second later with new adapters, as after a restart. The work's own waits move the clock at
 * once, while the adapters' timeouts stay on the clock that stands still.
 */
const run = Effect.fnUntraced(function* (github, work) {
  yield* TestClock.adjust("1 second")
  const clock = yield* Clock.Clock
  const withoutWaits = GitHubSboms.use((sboms) =>
    work.pipe(
      Effect.provideService(Clock.Clock, { ...clock, sleep: clock.adjust }),
      Effect.provideService(
        GitHubSboms,
        Record.map(sboms, (call) => (key) => Effect.provideService(call(key), Clock.Clock, clock)),
      ),
    ),
  )
  return yield* through(github, withoutWaits)
})

const sync = (github, retries = true) => run(github, syncDependencies("Acme", { retries }))

/** A round in which the limit allows one request, so that the report of the first repo stays open. */
const leaveOpen = Effect.fnUntraced(function* (github) {
  github.sbomsLeft = 1
  expect(yield* sync(github)).toMatchObject({ counts: { stored: 0 }, isCutShort: true })
  github.sbomsLeft = Infinity
  takeRequests(github)
})

const statuses = (github) => github.requests.splice(0).map(({ status }) => status)

const askedFor = (github) =>
  takeRequests(github)
    .flatMap((path) => /repo-(\d+)\/.*generate-report/.exec(path)?.[1] ?? [])
    .map(Number)

const dependenciesOf = Effect.fnUntraced(function* (id) {
  const { manifests } = yield* findSnapshot(BigInt(id))
  return (yield* listDependencies(manifests[0], {})).items
})

itInMemory("stores a report once it is ready, and sends the token only to GitHub", function* () {
  const github = yield* setUp(1)
  github.reportPolls = 1
  const { counts } = yield* sync(github)
  expect(counts).toEqual({ stored: 1, graphOff: 0, failed: 0, pending: 0 })
  expect(yield* dependenciesOf(1)).toMatchObject([
    { ecosystem: "npm", name: "left-pad", version: "1.0.1", isDirect: true },
  ])
  expect(
    github.requests.map(({ status, headers }) => [status, "authorization" in headers]),
  ).toEqual([
    [201, true],
    [202, true],
    [302, true],
    [200, false],
  ])
})

itInMemory("takes the old route on a server that has no other", function* () {
  const github = yield* setUp(3)
  github.sbomRoutes = "old"
  expect((yield* sync(github)).counts).toMatchObject({ stored: 3 })
  expect(yield* dependenciesOf(1)).toMatchObject([{ version: "1.0.1" }])

  github.sbomRoutes = "report"
  yield* storeRepos([aRepo(1, { pushedAt: day(9) })])
  expect((yield* sync(github)).counts).toMatchObject({ stored: 1 })
})

itInMemory(
  "stops at the rate limit, and goes on from there, the most recently pushed first",
  function* () {
    const github = yield* setUp(4)
    github.sbomsLeft = 6
    expect(yield* sync(github)).toMatchObject({
      counts: { stored: 2, pending: 2 },
      isCutShort: true,
      problem: undefined,
    })
    expect(askedFor(github)).toEqual([4, 3, 2, 1])
    github.sbomsLeft = 100
    expect((yield* sync(github)).counts).toMatchObject({ stored: 2, pending: 0 })
    expect(statuses(github)).toEqual([302, 200, 302, 200])
  },
)

itInMemory(
  "asks again after a push, and once more if GitHub's graph may have lagged",
  function* () {
    const github = yield* setUp(2)
    yield* sync(github)
    askedFor(github)
    yield* storeRepos([aRepo(1, { pushedAt: day(20) })])
    for (const [wait, expected] of [
      [0, [1]],
      [5, []],
      [6, [1]],
      [10_000, []],
    ]) {
      yield* TestClock.adjust(`${wait} minutes`)
      yield* sync(github)
      expect(askedFor(github)).toEqual(expected)
    }
  },
)

itInMemory(
  "counts a repo whose graph is off as no failure, keeps what it had, and asks again a day later",
  function* () {
    const github = yield* setUp(2)
    yield* sync(github)
    delete github.contents[1]
    yield* storeRepos([aRepo(1, { pushedAt: day(2) })])
    expect(yield* sync(github)).toMatchObject({
      counts: { graphOff: 1, failed: 0, pending: 0 },
      problem: undefined,
    })
    expect(yield* dependenciesOf(1)).toHaveLength(1)
    expect(yield* sync(github)).toMatchObject({
      counts: { graphOff: 0 },
      warnings: [expect.stringMatching(/graph is off.*: 1$/)],
    })
    yield* TestClock.adjust("1 day")
    expect((yield* sync(github)).counts.graphOff).toBe(1)
  },
)

itInMemory(
  "names a missing permission without trying every repo, and catches up once it is granted",
  function* () {
    const github = yield* setUp(5)
    github.lacks = ["contents"]
    expect(yield* sync(github)).toMatchObject({
      counts: { failed: 3, pending: 5 },
      problem: { missingPermission: "Contents: read" },
    })
    github.lacks = []
    askedFor(github)
    expect((yield* sync(github, false)).counts).toMatchObject({ stored: 2, pending: 3 })
    expect(yield* sync(github)).toMatchObject({
      counts: { stored: 3, pending: 0 },
      problem: undefined,
    })
  },
)

for (const [title, route, reply, message] of [
  ["a download that breaks off", "/download/2", { breaksOff: true }, "GitHub's SBOM"],
  ["a download that is no SBOM", "/download/2", { json: { hello: 1 } }, "holds no SBOM"],
  [
    "a new report that is not found",
    "repo-2/dependency-graph/sbom/fetch-report",
    { status: 404 },
    "does not find",
  ],
  ["a download that is refused", "/download/2", { status: 403 }, "answered 403"],
  [
    "a report that is not at a web address",
    "repo-2/dependency-graph/sbom/fetch-report",
    { status: 302, headers: { location: "file:///made-up" } },
    "not over HTTPS",
  ],
]) {
  itInMemory(`names ${title}, which costs no other repo`, function* () {
    const github = yield* setUp(3)
    github.intercept = ({ pathname }) => (pathname.includes(route) ? reply : undefined)
    const { counts, problem } = yield* sync(github)
    expect(counts).toEqual({ stored: 2, graphOff: 0, failed: 1, pending: 1 })
    expect(problem.message).toMatch(new RegExp(`^acme/repo-2: .*${message}`))
    expect(problem.message).not.toContain("signature")
  })
}

itInMemory("does not poll a report on another host", function* () {
  const github = yield* setUp(1)
  github.mishaps.push({ status: 201, json: { sbom_url: `${github.downloadUrl}/download/1` } })
  expect((yield* sync(github)).problem.message).toContain("not the server in GITHUB_API_URL")
  expect(github.requests).toHaveLength(1)
})

itInMemory("takes three failures in a row for an outage, but not one", function* () {
  const github = yield* setUp(4)
  const away = { status: 503, headers: { "retry-after": "0" } }
  github.intercept = ({ pathname }) => (pathname.includes("repo-4") ? away : undefined)
  expect((yield* sync(github)).problem.isUnavailable).toBe(false)
  yield* storeRepos([1, 2].map((id) => aRepo(id, { pushedAt: day(9) })))
  github.intercept = () => away
  expect((yield* sync(github)).problem.isUnavailable).toBe(true)
})

itInMemory("shows a problem while every graph is off, until one is read", function* () {
  const github = yield* setUp(2)
  github.contents = {}
  const job = dependenciesJob("acme")
  for (const work of [runRound(job), runRound(job), runRefresh(job, [])]) {
    expect((yield* run(github, work)).problem.message).toContain("Turn the graph on")
    expect(yield* listSyncStatus()).toMatchObject([
      { problem: expect.stringContaining("Turn the graph on"), lastSucceededAt: null },
    ])
  }
  expect(askedFor(github)).toEqual([2, 1])

  github.contents[1] = { packages: [] }
  yield* TestClock.adjust("1 day")
  yield* run(github, runRound(job))
  expect(yield* listSyncStatus()).toMatchObject([{ problem: null }])
})

itInMemory("waits before each poll, and leaves a slow report to a later round", function* () {
  const github = yield* setUp(1)
  github.reportPolls = 4
  const clock = yield* Clock.Clock
  const times = []
  github.intercept = () => void times.push(clock.currentTimeMillisUnsafe())
  expect(yield* sync(github)).toMatchObject({
    counts: { failed: 0, pending: 1 },
    problem: undefined,
    isCutShort: true,
  })
  expect(times.map((time) => (time - times[0]) / 1000)).toEqual([0, 2, 6, 18, 54])
  takeRequests(github)

  github.reportPolls = 0
  yield* TestClock.adjust("1 minute")
  expect(yield* sync(github)).toMatchObject({ counts: { stored: 1 }, isCutShort: false })
  expect(statuses(github)).toEqual([302, 200])
})

itInMemory("works through a queue that is longer than one batch", function* () {
  const github = yield* setUp(21)
  expect((yield* sync(github)).counts).toMatchObject({ stored: 21 })
})

itInMemory("gives up a report that is not ready after an hour", function* () {
  const github = yield* setUp(1)
  github.reportPolls = Infinity
  yield* leaveOpen(github)
  yield* TestClock.adjust("1 hour")
  expect((yield* sync(github)).problem.message).toContain("not ready after an hour")
  github.reportPolls = 0
  expect((yield* sync(github)).counts).toMatchObject({ stored: 1, pending: 0 })
})

itInMemory("keeps a report's address through an outage", function* () {
  const github = yield* setUp(1)
  yield* leaveOpen(github)
  github.intercept = () => ({ status: 503, headers: { "retry-after": "0" } })
  expect((yield* sync(github)).counts).toMatchObject({ failed: 1, pending: 1 })
  github.intercept = () => undefined
  yield* TestClock.adjust("2 minutes")
  expect((yield* sync(github)).counts).toMatchObject({ stored: 1, pending: 0 })
  expect(askedFor(github)).toEqual([])
})

itInMemory("reads a new repo although some reports always fail, and gives those up", function* () {
  const github = yield* setUp(3)
  github.intercept = ({ pathname }) =>
    /repo-[123].*fetch-report/.test(pathname)
      ? { status: 500, headers: { "retry-after": "0" } }
      : undefined
  yield* sync(github)
  takeRequests(github)

  github.repos.push(restRepo(4))
  github.contents[4] = { packages: [] }
  yield* storeRepos([aRepo(4)])
  yield* TestClock.adjust("10 minutes")
  expect((yield* sync(github)).counts).toMatchObject({ stored: 1, failed: 3 })
  expect(askedFor(github)).toEqual([4])

  yield* TestClock.adjust("1 hour")
  yield* sync(github)
  yield* sync(github)
  expect(askedFor(github).sort()).toEqual([1, 2, 3])
})

itInMemory("does not blame the graphs while a report is on its way", function* () {
  const github = yield* setUp(2)
  delete github.contents[1]
  github.reportPolls = Infinity
  expect(yield* sync(github)).toMatchObject({
    counts: { graphOff: 1, pending: 1 },
    problem: undefined,
    isCutShort: true,
  })
})

for (const [title, wait, mishaps, expected] of [
  ["GitHub no longer has", "1 day", [{ status: 404 }], [404, 201, 302, 200]],
  ["is over a week old, without a poll", "8 days", [], [201, 302, 200]],
]) {
  itInMemory(`asks again for a report that ${title}`, function* () {
    const github = yield* setUp(1)
    yield* leaveOpen(github)
    yield* TestClock.adjust(wait)
    github.mishaps.push(...mishaps)
    expect(yield* sync(github)).toMatchObject({ counts: { stored: 1 }, problem: undefined })
    expect(statuses(github)).toEqual(expected)
  })
}

itInMemory("asks again if a push came after the report was requested", function* () {
  const github = yield* setUp(1)
  yield* leaveOpen(github)
  yield* TestClock.adjust("2 days")
  yield* storeRepos([aRepo(1, { pushedAt: day(21) })])
  expect((yield* sync(github)).counts).toMatchObject({ stored: 2, pending: 0 })
  expect(statuses(github)).toEqual([302, 200, 201, 302, 200])
})

itInMemory("sends nothing to a stored address once another server is configured", function* () {
  const [former, current] = [yield* setUp(1), yield* setUp(1)]
  yield* leaveOpen(former)
  expect(yield* sync(current)).toMatchObject({ counts: { stored: 1 }, problem: undefined })
  expect(former.requests).toEqual([])
})

itInMemory("reads every repo although a busy one could use up the limit", function* () {
  const github = yield* setUp(3)
  github.sbomRoutes = "old"
  const asked = []
  for (const date of [21, 22, 23, 24, 25]) {
    yield* TestClock.setTime(Date.parse(day(date + 1)))
    yield* storeRepos([aRepo(3, { pushedAt: day(date) })])
    if (date === 24) yield* storeRepos([aRepo(2, { pushedAt: day(20) })])
    github.sbomsLeft = 1
    yield* sync(github)
    asked.push(github.requests.splice(0).find(({ status }) => status === 200).path)
  }
  expect(asked.map((path) => Number(/repo-(\d)/.exec(path)[1]))).toEqual([3, 2, 1, 3, 2])
})
