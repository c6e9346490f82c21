import { readdirSync } from "node:fs"
import { setTimeout } from "node:timers/promises"
import { ConfigProvider, Effect, Fiber, Stream } from "effect"
import { TestClock } from "effect/testing"
import { expect, it, onTestFinished, vi } from "vitest"
import { listFindings } from "../../src/application/advisories/list-findings.ts"
import { MAX_SINGLE_FETCHES } from "../../src/application/advisories/missing-changes.ts"
import { syncAdvisories } from "../../src/application/advisories/sync-advisories.ts"
import { saveSnapshot } from "../../src/application/dependencies/save-snapshot.ts"
import { AdvisoryFeed } from "../../src/domain/advisories/advisory-feed.ts"
import { AdvisoryRepository } from "../../src/domain/advisories/advisory-repository.ts"
import { FeedPositions } from "../../src/domain/advisories/feed-positions.ts"
import { SaveFailed } from "../../src/domain/shared/errors.ts"
import { osvFeed } from "../../src/infrastructure/osv/osv-feed.ts"
import { aRepo, restRepo, storeRepos } from "../support/catalog/repos.ts"
import { newEmbedded, scratchDirectory } from "../support/databases.ts"
import { snapshotInput } from "../support/dependencies/snapshots.ts"
import { startGitHub, TOKEN } from "../support/github/stand-in.ts"
import { repodex, serve } from "../support/in-process.ts"
import { may, osvJson, startOsv } from "../support/osv/stand-in.ts"
import { archiveOf, zipOf } from "../support/osv/zip.ts"
import { repodex as repodexBuilt } from "../support/repodex.ts"
import { itInMemory } from "../support/use-cases.ts"

const changed = (number, day, ecosystem = "npm") =>
  osvJson(number, { modified: may(day) }, ecosystem)

const foundIds = Effect.map(listFindings({}), ({ items }) =>
  items.map(({ advisory }) => advisory.id),
)

/** A catalog that uses npm and Cargo, on the 20th of May, and a feed whose newest record is of the 10th. */
function* setUp(dependencies = ["npm left-pad 1.0.0", "cargo secret 1.0.0"]) {
  const osv = yield* Effect.promise(() =>
    startOsv({
      npm: [changed(1, 10), changed(2, 5)],
      "crates.io": [changed(3, 2, "crates.io")],
      PyPI: [changed(4, 10, "PyPI")],
    }),
  )
  yield* TestClock.setTime(Date.parse(may(20)))
  yield* storeRepos([aRepo(1)])
  yield* saveSnapshot(snapshotInput(1n, { lock: dependencies }))
  const withFeed = (work, env = {}) =>
    Effect.provide(work, [osvFeed(osv.url), ConfigProvider.layer(ConfigProvider.fromUnknown(env))])
  const sync = Effect.gen(function* () {
    const report = yield* withFeed(syncAdvisories())
    const positions = yield* FeedPositions.use(({ of }) => of(osv.url))
    return {
      ...report,
      positions: Object.fromEntries(positions),
      requests: osv.requests.splice(0).sort(),
    }
  })
  return { osv, sync, withFeed }
}

itInMemory(
  "takes the archive of each ecosystem in use, and afterwards only what changed",
  function* () {
    const { osv, sync } = yield* setUp(["npm left-pad 1.0.0", "cargo secret 1.0.0", "deb libc 1"])
    expect(yield* sync).toMatchObject({
      counts: { ecosystems: 2, read: 3, created: 3 },
      warnings: [expect.stringMatching(/^The ecosystem deb is not covered/)],
      problem: undefined,
      requests: ["crates.io/all.zip", "npm/all.zip"],
      positions: { npm: may(10), cargo: may(2) },
    })

    // The fifth is about no package in use, and reached the feed after a record with a later time.
    const late = osvJson(5, { modified: "2024-05-09T12:00:00.123456789Z", affected: [] })
    osv.records.npm = [changed(1, 10), { ...changed(2, 12), withdrawn: may(12) }, late]
    osv.records.PyPI.push(changed(6, 13, "PyPI"))
    expect(yield* sync).toMatchObject({
      counts: { read: 2, created: 1, updated: 1 },
      requests: ["modified_id.csv", "npm/MADEUP-2.json", "npm/MADEUP-5.json"],
    })
    expect(yield* sync).toMatchObject({ counts: { read: 0 }, requests: ["modified_id.csv"] })

    osv.records["GitHub Actions"] = [changed(7, 1, "GitHub Actions")]
    yield* saveSnapshot(snapshotInput(1n, { lock: ["npm a", "githubactions a/b"] }))
    expect(yield* sync).toMatchObject({
      problem: undefined,
      requests: ["GitHub Actions/all.zip", "modified_id.csv"],
    })
  },
)

itInMemory("asks for nothing while no repo has dependencies", function* () {
  const { sync } = yield* setUp([])
  expect(yield* sync).toMatchObject({
    requests: [],
    warnings: [expect.stringMatching(/^No repo has/)],
  })
})

itInMemory("a record from the future sets no position", function* () {
  const { osv, sync } = yield* setUp()
  osv.records.npm.push(changed(5, 31))
  expect(yield* sync).toMatchObject({ counts: { created: 4 }, positions: { npm: may(10) } })
})

itInMemory("passes over a line that it cannot read if its ecosystem is not covered", function* () {
  const { osv, sync } = yield* setUp(["npm a"])
  yield* sync
  const body = `${may(11)},Debian/MADEUP-9\r\n,Debian/MADEUP-7\r\n${may(8)},npm/MADEUP-2\r\n`
  osv.replies["modified_id.csv"] = { body }
  expect(yield* sync).toMatchObject({
    problem: undefined,
    requests: ["modified_id.csv", "npm/MADEUP-2.json"],
  })
})

itInMemory("asks again for an archive that was empty", function* () {
  const { osv, sync } = yield* setUp(["npm left-pad 1.0.0"])
  osv.replies["npm/all.zip"] = { body: yield* Effect.promise(() => zipOf([])) }
  expect(yield* sync).toMatchObject({ warnings: ["npm/all.zip: is empty"] })
  osv.replies = {}
  expect(yield* sync).toMatchObject({ requests: ["npm/all.zip"], warnings: [] })
  expect(yield* foundIds).toEqual(["MADEUP-1", "MADEUP-2"])
})

itInMemory("fetches what an archive lacked, however old it is", function* () {
  const { osv, sync } = yield* setUp(["npm left-pad 1.0.0"])
  osv.replies["npm/all.zip"] = { body: yield* Effect.promise(() => archiveOf([changed(1, 10)])) }
  yield* sync
  expect(yield* sync).toMatchObject({ requests: ["modified_id.csv", "npm/MADEUP-2.json"] })
  expect(yield* foundIds).toEqual(["MADEUP-1", "MADEUP-2"])
})

for (const body of [`${may(18)},npm/MADEUP-6\n`, ""]) {
  itInMemory(`fetches what a list of ${body.length} bytes was cut off before`, function* () {
    const { osv, sync } = yield* setUp(["npm left-pad 1.0.0"])
    yield* sync
    osv.records.npm.push(changed(5, 12), changed(6, 18))
    osv.replies["modified_id.csv"] = { body }
    expect((yield* sync).warnings).toEqual([expect.stringMatching(/may be cut off/)])
    osv.replies = {}
    expect((yield* sync).warnings).toEqual([])
    expect(yield* foundIds).toEqual(["MADEUP-1", "MADEUP-2", "MADEUP-5", "MADEUP-6"])
  })
}

for (const [folder, record] of [
  ["[EMPTY]", osvJson(1, { modified: may(12), withdrawn: may(12), affected: [] })],
  ["Debian", changed(1, 12, "Debian")],
  ["PyPI", changed(1, 12, "PyPI")],
]) {
  itInMemory(`a record that moves to ${folder} loses its findings`, function* () {
    const { osv, sync } = yield* setUp(["npm left-pad 1.0.0"])
    yield* sync
    osv.records = { npm: [changed(2, 5)], [folder]: [record, { ...record, id: "MADEUP-9" }] }
    expect((yield* sync).requests).toEqual([`${folder}/MADEUP-1.json`, "modified_id.csv"])
    expect(yield* foundIds).toEqual(["MADEUP-2"])
    expect((yield* sync).requests).toEqual(["modified_id.csv"])
  })
}

itInMemory("asks only for the entry of an archive that it could not read", function* () {
  const { osv, sync } = yield* setUp(["npm left-pad 1.0.0"])
  const entries = [
    ["MADEUP-1.json", JSON.stringify(changed(1, 10))],
    ["MADEUP-2.json", "?"],
  ]
  osv.replies["npm/all.zip"] = { body: yield* Effect.promise(() => zipOf(entries)) }
  expect((yield* sync).problem.message).toMatch(/^Some records of npm cannot be read/)
  expect(yield* sync).toMatchObject({
    problem: undefined,
    requests: ["modified_id.csv", "npm/MADEUP-2.json"],
  })
})

itInMemory("a download that trickles fails its ecosystem, and no other", function* () {
  const { osv, sync } = yield* setUp()
  osv.replies["crates.io/all.zip"] = { body: "P", ending: "silence" }
  const round = yield* Effect.forkChild(sync)
  while (!osv.requests.includes("npm/all.zip")) {
    yield* Effect.promise(() => setTimeout(20))
    if (osv.requests.length === 1) yield* TestClock.adjust("20 seconds")
  }
  const { problem, positions } = yield* Fiber.join(round)
  expect(positions).toEqual({ npm: may(10) })
  expect(problem).toMatchObject({
    message:
      "Cannot download crates.io/all.zip: arrives more slowly than the limit of 64 KB a minute.",
    isUnavailable: true,
  })
})

itInMemory("takes the archive again after very many changes", function* () {
  const { osv, sync } = yield* setUp()
  yield* sync
  osv.records.npm = Array.from({ length: MAX_SINGLE_FETCHES + 1 }, (_, index) =>
    changed(`N${index}`, 15),
  )
  osv.replies["npm/all.zip"] = {
    body: yield* Effect.promise(() => archiveOf(osv.records.npm, { compress: false })),
  }
  expect(yield* sync).toMatchObject({
    counts: { created: MAX_SINGLE_FETCHES + 1 },
    requests: ["modified_id.csv", "npm/all.zip"],
    positions: { npm: may(15) },
  })
})

for (const [fault, reply, message, isUnavailable] of [
  ["is refused", () => ({ status: 403 }), "answered 403", false],
  ["meets an outage", () => ({ status: 503 }), "answered 503", true],
  ["breaks off", () => ({ body: "PK", ending: "cut" }), "Cannot download crates.io/all.zip", true],
  ["is a web page", () => ({ body: "<html>" }), "crates.io/all.zip is no zip archive", false],
  [
    "has an unreadable entry",
    async () => ({ body: await zipOf([["a.json", "?"]]) }),
    "cannot be read",
    false,
  ],
]) {
  itInMemory(`an archive that ${fault} stops no other, and is asked for again`, function* () {
    const { osv, sync } = yield* setUp()
    osv.replies["crates.io/all.zip"] = yield* Effect.promise(async () => reply())
    const { counts, problem, positions } = yield* sync
    expect([counts.ecosystems, positions]).toEqual([1, { npm: may(10) }])
    expect(problem).toMatchObject({ message: expect.stringContaining(message), isUnavailable })
    osv.replies = {}
    expect(yield* sync).toMatchObject({ problem: undefined, positions: { cargo: may(2) } })
  })
}

for (const [fault, path, reply, isUnavailable] of [
  ["a record meets an outage", "npm/MADEUP-1.json", { status: 500 }, true],
  ["a record breaks off", "npm/MADEUP-1.json", { body: '{"id"', ending: "cut" }, true],
  ["a record is missing", "npm/MADEUP-1.json", { status: 404 }],
  ["a record is stale", "npm/MADEUP-1.json", { body: JSON.stringify(changed(1, 10)) }],
  ["a record is rejected", "npm/MADEUP-1.json", { body: '{"id":"MADEUP-1"}' }],
  ["a record is a web page", "npm/MADEUP-1.json", { body: "<html>" }, false],
  [
    "the list breaks off",
    "modified_id.csv",
    { body: `${may(18)},npm/MADEUP-2\n`, ending: "cut" },
    true,
  ],
  ["the list is a web page", "modified_id.csv", { body: "<html>" }, false],
]) {
  itInMemory(`a change is asked for again after ${fault}`, function* () {
    const { osv, sync } = yield* setUp()
    yield* sync
    osv.records.npm = [changed(1, 12), changed(2, 18), changed(5, 1)]
    osv.replies[path] = reply
    expect((yield* sync).problem?.isUnavailable).toBe(isUnavailable)
    osv.replies = {}
    expect(yield* sync).toMatchObject({
      requests: expect.arrayContaining(["npm/MADEUP-1.json"]),
      problem: undefined,
    })
    expect((yield* sync).requests).toEqual(["modified_id.csv"])
  })
}

itInMemory("a batch that the database refuses costs only its ecosystem", function* () {
  const { sync } = yield* setUp()
  const advisories = yield* AdvisoryRepository
  const refusal = new SaveFailed({ message: "Refused", isUnavailable: false })
  const store = (records) =>
    records[0].id === "MADEUP-3" ? Effect.fail(refusal) : advisories.store(records)
  const { problem, positions } = yield* Effect.provideService(sync, AdvisoryRepository, {
    ...advisories,
    store,
  })
  expect([problem, positions]).toEqual([refusal, { npm: may(10) }])
})

itInMemory("removes its temporary file, also when it is interrupted", function* () {
  const { osv, sync } = yield* setUp()
  const folder = scratchDirectory()
  vi.stubEnv("TMPDIR", folder)
  onTestFinished(() => void vi.unstubAllEnvs())
  osv.replies["npm/all.zip"] = { body: "PK", ending: "silence" }
  const round = yield* Effect.forkChild(sync)
  yield* Effect.promise(() =>
    vi.waitFor(
      () => expect([osv.requests.length, readdirSync(folder).length]).toEqual([2, 1]),
      10_000,
    ),
  )
  yield* Fiber.interrupt(round)
  expect(readdirSync(folder)).toEqual([])
})

itInMemory("goes through the proxy that the environment names", function* () {
  const { osv, withFeed } = yield* setUp()
  const proxy = yield* Effect.promise(() => startOsv())
  const changes = AdvisoryFeed.use((feed) => Effect.ignore(Stream.runDrain(feed.changes)))
  yield* withFeed(changes, { HTTP_PROXY: new URL(proxy.url).origin })
  expect([osv.requests, proxy.requests]).toEqual([[], [expect.stringContaining("modified_id.csv")]])
})

it("sync-advisories says so if the feed is off", async () =>
  expect(await repodex(["sync-advisories"], { OSV_URL: "off" })).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^OSV_URL is off.*import-advisories\n$/),
  }))

it("serve --org has findings soon after its first start, and sync-advisories goes on from there", async () => {
  const github = await startGitHub([restRepo(1)])
  github.contents = { 1: { packages: ["pkg:npm/left-pad@1.3.0"] } }
  const osv = await startOsv({ npm: [osvJson(1)] })
  const env = {
    ...newEmbedded(),
    GITHUB_API_URL: github.url,
    GITHUB_TOKEN: TOKEN,
    OSV_URL: osv.url,
  }
  const server = await serve(env, ["--org", "acme", "--advisories-every", "1d"])
  await vi.waitFor(
    async () => {
      expect(await server.data("{ findings { items { advisory { id } fixedIn } } }")).toEqual({
        findings: { items: [{ advisory: { id: "MADEUP-1" }, fixedIn: "2.0.0" }] },
      })
      expect(
        (await server.data("{ syncStatus { source problem warnings } }")).syncStatus,
      ).toContainEqual({ source: "advisories", problem: null, warnings: [] })
      expect(server.output.stderr).toMatch(/Synced advisories.*"created":1/)
    },
    { timeout: 30_000, interval: 100 },
  )

  osv.records.npm.push(changed(2, 11))
  const { status, stdout } = await repodexBuilt(["sync-advisories", "--json"], env)
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { ecosystems: 1, read: 1, created: 1 }])
  expect(osv.requests).toEqual(["npm/all.zip", "modified_id.csv", "npm/MADEUP-2.json"])
})
