// What an upgrade makes of the dependencies, records and findings that release 0.2 stored.
import { expect, it } from "vitest"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { repodex, serve } from "../support/in-process.ts"
import { startOsv } from "../support/osv/stand-in.ts"
import { runSql } from "../support/postgres-server.ts"
import { STORED_FORMATS } from "../support/stored-formats.ts"

const MODIFIED = "2024-01-01T00:00:00Z"

/** The stored catalog, in which repo 3's one manifest has this dependency, and TEST-1 names this package. */
const releasedCatalog = async (used = "maven org.acme:log", advised = used) => {
  const env = await STORED_FORMATS.find(({ format }) => format === "0012").restorePostgres()
  const columnsOf = (text) => {
    const [ecosystem, name] = text.split(" ")
    return `ecosystem = '${ecosystem}', name = '${name}', name_key = lower('${name}')`
  }
  await runSql(
    env.DATABASE_URL,
    `update advisory_packages set ${columnsOf(advised)};
    update dependencies set ${columnsOf(used)} where manifest_id = 3;
    update manifests set ecosystems = '{${used.split(" ")[0]}}' where id = 3;
    update dependency_snapshots set repo_id = repo_id`,
  )
  return env
}

const ALERTS = `{
  alerts(filter: { states: [OPEN, CLOSED] }) {
    items { id state ecosystem packageName fixedIn openedAt events { kind } }
  }
  exposures(filter: { advisory: "TEST-1" }) { items { since until } }
}`

it("makes alerts of its findings, dated from the migration, and history of its snapshots", async () => {
  const [env, startedAt] = [await releasedCatalog(), Date.now()]
  expect(await repodex(["migrate"], env)).toMatchObject({ status: 0 })
  expect(await runSql(env.DATABASE_URL, "select state from alerts")).toEqual([{ state: "OPEN" }])

  const { data } = await serve(env)
  const { alerts, exposures } = await data(ALERTS)
  expect(alerts.items).toMatchObject([{ fixedIn: "2.17.1", events: [{ kind: "OPENED" }] }])
  expect(Date.parse(alerts.items[0].openedAt)).toBeGreaterThanOrEqual(startedAt)
  const { githubRepo } = await data(
    "{ githubRepo(id: 3) { historySince dependencySnapshot { scannedAt manifests { source readAt } } } }",
  )
  const { scannedAt } = githubRepo.dependencySnapshot
  expect(githubRepo).toEqual({
    historySince: scannedAt,
    dependencySnapshot: { scannedAt, manifests: [{ source: "GITHUB_GRAPH", readAt: scannedAt }] },
  })
  expect(exposures.items).toEqual([{ since: scannedAt, until: null }])
})

it.each([
  ["rubygems log", "gem log"],
  ["github acme/log", "githubactions acme/log"],
  ["swift github.com/acme/Log.git/Log", "swift github.com/acme/Log"],
])("respells %s as %s, which then has its alert", async (used, advised) => {
  const { data } = await serve(await releasedCatalog(used, advised))
  const [ecosystem, name] = advised.split(" ")
  expect((await data(ALERTS)).alerts.items).toMatchObject([{ ecosystem, packageName: name }])
  const { packages } = await data(
    '{ packages(search: "log") { items { ecosystem name repoCount } } }',
  )
  expect(packages.items).toEqual([{ ecosystem, name, repoCount: 1 }])
})

it("knows the ecosystems of a manifest that release 0.1 saved later", async () => {
  const env = await releasedCatalog()
  await runSql(env.DATABASE_URL, "update manifests set ecosystems = '{}'")
  const { data } = await serve(env)
  expect(await data("{ githubRepo(id: 3) { blindSpots { kind ecosystem } } }")).toEqual({
    githubRepo: { blindSpots: [{ kind: "SOME_ADVISORIES", ecosystem: "maven" }] },
  })
})

it("matches an npm name in any case until it is read again, and keeps its alert and history", async () => {
  const env = await releasedCatalog("npm trellis", "npm Trellis")
  const { data } = await serve(env)
  const before = await data(ALERTS)
  expect(before.alerts.items).toMatchObject([{ state: "OPEN", packageName: "trellis" }])
  const readAs = async (name) => {
    const input = snapshotInput(3, { "github:dependency-graph": [`npm ${name} 2.9.0`] })
    await data(SAVE_SNAPSHOT, { input })
    return data(ALERTS)
  }
  expect(await readAs("Trellis")).toEqual({
    alerts: { items: [{ ...before.alerts.items[0], packageName: "Trellis" }] },
    exposures: before.exposures,
  })
  expect((await readAs("trellis")).alerts.items).toMatchObject([{ state: "CLOSED" }])

  await data("mutation { deleteGitHubRepo(id: 3) }")
  expect(
    await runSql(env.DATABASE_URL, "select from package_versions where name_key = 'trellis'"),
  ).toEqual([])
})

it("fetches a stored record again, once, and takes the copy of the same date", async () => {
  const env = await releasedCatalog()
  const affected = [
    {
      package: { ecosystem: "Maven", name: "org.acme:log" },
      ranges: [{ type: "ECOSYSTEM", events: [{ introduced: "0" }] }],
      database_specific: { last_known_affected_version_range: "< 2.0" },
    },
  ]
  const osv = await startOsv({ Maven: [{ id: "TEST-1", modified: MODIFIED, affected }], npm: [] })
  await runSql(
    env.DATABASE_URL,
    `insert into advisory_feed_positions values ('${osv.url}', 'maven', '${MODIFIED}')`,
  )
  const sync = async () =>
    JSON.parse((await repodex(["sync-advisories", "--json"], { ...env, OSV_URL: osv.url })).stdout)
  expect([await sync(), await sync()]).toMatchObject([{ read: 1, updated: 1 }, { read: 0 }])
  const { data } = await serve(env)
  expect(
    (await data("{ alerts(filter: { verdict: AFFECTED }) { totalCount } }")).alerts.totalCount,
  ).toBe(0)
})

it.each([
  "insert into dependency_snapshots (repo_id, commit_sha, scanned_at) values (3, null, now()) on conflict (repo_id) do update set scanned_at = now()",
  "insert into advisory_records (key, id, severity, aliases, modified_at, is_withdrawn, is_malware) values ('a', 'a', 'LOW', '{}', now(), false, false)",
])("refuses what an older server would write: %s", async (statement) => {
  const env = await releasedCatalog()
  await runSql(env.DATABASE_URL, `begin; ${statement}; rollback`)
  await repodex(["migrate"], env)
  await expect(runSql(env.DATABASE_URL, statement)).rejects.toThrow("violates not-null constraint")
})
