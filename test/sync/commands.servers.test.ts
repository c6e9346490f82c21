import { sign } from "@octokit/webhooks-methods"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { restRepo } from "../support/catalog/repos.ts"
import { newEmbedded, newPostgres } from "../support/databases.ts"
import { startGitHub, takeRequests, TOKEN, user } from "../support/github/stand-in.ts"
import { repodex, serve } from "../support/in-process.ts"
import { codeBlocks } from "../support/manual.ts"
import { BASIC_AUTH, startPrometheus } from "../support/monitoring/prometheus-server.ts"
import { osvJson, startOsv } from "../support/osv/stand-in.ts"
import { runSql } from "../support/postgres-server.ts"
import { repodex as repodexBuilt, serve as serveBuilt, spawnRepodex } from "../support/repodex.ts"

const SECRET = "a made-up secret"
const LOG4J = "pkg:maven/org.apache.logging.log4j/log4j-core@2.14.1"

const setUp = async (newDatabase = newPostgres) => {
  const github = await startGitHub([restRepo(1), restRepo(2), restRepo(3, { archived: true })])
  github.teams = [
    { id: 11, slug: "core", members: [user(1, { email: "desk@example.com" }), user(2)] },
    { id: 12, slug: "web", permissions: { 2: "ADMIN" } },
  ]
  github.contents = {
    1: { files: { CODEOWNERS: "* @acme/core @acme/nobody" }, packages: [LOG4J] },
    3: { packages: [LOG4J] },
  }
  const env = {
    ...(await newDatabase()),
    GITHUB_API_URL: github.url,
    GITHUB_TOKEN: TOKEN,
    GITHUB_WEBHOOK_SECRET: SECRET,
  }
  return { github, env }
}

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 })

const statusOf = async (server) => {
  const { syncStatus } = await server.data(
    "{ syncStatus { source lastSucceededAt problem pendingCount } }",
  )
  return Object.fromEntries(
    syncStatus.map(({ source, lastSucceededAt, problem, pendingCount }) => [
      source,
      problem ?? (lastSucceededAt && pendingCount === 0 ? "done" : "pending"),
    ]),
  )
}
const ALL_DONE = {
  "dependencies of acme": "done",
  "owners of acme": "done",
  "repos of acme": "done",
  "teams of acme": "done",
}
const untilSynced = (server) =>
  eventually(async () => expect(await statusOf(server)).toEqual(ALL_DONE))

describe("sync --teams --dependencies", () => {
  const SYNC = ["sync", "--org", "acme", "--teams", "--dependencies"]

  it("prints each source's counts and warnings, and goes on past one that fails", async () => {
    const { github, env } = await setUp()
    expect(await repodexBuilt(SYNC, env)).toEqual({
      status: 0,
      stdout: [
        "3 read, 3 created, 0 updated, 0 unchanged, 0 rejected, 0 gone",
        "teams of acme: 2 read, 2 created, 0 updated, 0 unchanged, 0 removed",
        "owners of acme: 2 owned, 1 unowned, 2 changed, 1 unknown owners",
        "dependencies of acme: 1 stored, 1 graph off, 0 failed, 0 pending\n",
      ].join("\n"),
      stderr: expect.stringMatching(
        /^owners of acme: @acme\/nobody is no known team.* acme\/repo-1$/m,
      ),
    })

    github.lacks = ["members"]
    const { status, stdout, stderr } = await repodex([...SYNC, "--json"], env)
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^teams of acme: .*Grant "Members: read"/m),
    ])
    expect(JSON.parse(stdout)).toEqual({
      ...{ read: 3, created: 0, updated: 0, unchanged: 3, rejected: 0, gone: 0 },
      owners: { owned: 2, unowned: 1, changed: 0, unknownOwners: 1 },
      dependencies: { stored: 0, graphOff: 0, failed: 0, pending: 0 },
    })
  })

  it("ends with the same catalog when it is killed and run again, and then writes no repo or team", async () => {
    const TABLES = [
      "github_repos",
      "teams",
      "team_members",
      "team_repos",
      "team_github_links",
      "repo_owner_claims",
    ]
    // Ids depend on the order of the saves, so a graph is compared by the hash of its content.
    const GRAPHS = "(select repo_id, digest from dependency_graphs)"
    const dump = ({ DATABASE_URL }, column = "stored::text") =>
      Promise.all(
        [...TABLES, column === "stored::text" ? GRAPHS : "dependency_graphs"].map((table) =>
          runSql(DATABASE_URL, `select ${column} from ${table} as stored order by 1`).then(
            (rows) => [...rows],
          ),
        ),
      )
    const { github, env } = await setUp()
    await repodex(SYNC, env)

    const killed = { ...env, ...(await newPostgres()) }
    for (const moment of ["query Teams", "query OwnerFiles", "/download/"]) {
      const { child, ended } = spawnRepodex(SYNC, killed)
      github.intercept = (url, query) =>
        void (`${url} ${query?.query}`.includes(moment) && child.kill("SIGKILL"))
      expect((await ended).status).toBeNull()
    }
    github.intercept = () => undefined
    await repodex(SYNC, killed)
    expect(await dump(killed)).toEqual(await dump(env))

    const writers = await dump(killed, "xmin::text")
    expect((await repodex(SYNC, killed)).status).toBe(0)
    expect(await dump(killed, "xmin::text")).toEqual(writers)
  })

  it("leaves no status behind for a mistyped name", async () => {
    const { env } = await setUp()
    expect(await repodex(["sync", "--org", "nobody", "--teams"], env)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^GitHub has no organisation named nobody.*\n$/),
    })
    expect(await runSql(env.DATABASE_URL, "select name from sync_sources")).toHaveLength(0)
  })
})

describe("serve --org", () => {
  const ORG = ["--org", "acme"]

  it("answers while GitHub makes it wait, and stops at once", async () => {
    const { github, env } = await setUp()
    github.mishaps.push({ status: 429, headers: { "retry-after": "60" } })
    const server = await serveBuilt(env, ORG)
    await eventually(() => expect(server.output.stderr).toContain("Waiting 1m"))
    expect(await statusOf(server)).toEqual({ "repos of acme": "pending" })
    const { status, stderr } = await server.stop()
    expect([
      status,
      stderr
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).level),
    ]).toEqual([0, expect.arrayContaining(["warn"])])
  })

  it("names what to grant in the status, the log and the metrics, for each organisation", async () => {
    const { github, env } = await setUp()
    github.lacks = ["members"]
    const server = await serve(env, [...ORG, "--org", "nobody", "--sync-every", "1s"])
    await eventually(async () =>
      expect(await statusOf(server)).toMatchObject({
        ...ALL_DONE,
        "teams of acme": expect.stringContaining('Grant "Members: read"'),
        "repos of nobody": expect.stringContaining("no organisation named nobody"),
      }),
    )
    expect(server.output.stderr).toMatch(
      /"level":"error".*teams of acme.*"missingPermission":"Members: read"/,
    )
    expect(server.output.stderr).not.toContain(TOKEN)
    const metrics = await (await fetch(`${server.url}/metrics`)).text()
    expect(metrics).toContain(
      'repodex_sync_failing{source="teams of acme",missing_permission="Members: read"} 1',
    )
    expect(metrics).toContain(
      'repodex_sync_failing{source="repos of acme",missing_permission=""} 0',
    )

    const limit = { status: 429, headers: { "retry-after": "3600" } }
    github.intercept = (_, query) => query && limit
    github.repos.push(restRepo(4))
    await eventually(async () =>
      expect((await statusOf(server))["owners of acme"]).toContain("It lasts 1h"),
    )
    await eventually(async () =>
      expect(await server.data("{ githubRepo(id: 4) { id } }")).toEqual({ githubRepo: { id: 4 } }),
    )

    Object.assign(github, { lacks: [], intercept: () => undefined })
    await eventually(async () => expect(await statusOf(server)).toMatchObject(ALL_DONE))
    await server.stop()
  })

  it("syncs on one of two servers, which acts on the other's webhooks and hands over when it stops", async () => {
    const { github, env } = await setUp()
    const leader = await serve(env, ORG)
    await untilSynced(leader)
    const other = await serve(env, ORG)
    const deliver = async (event, payload) => {
      takeRequests(github)
      const body = JSON.stringify({ organization: { login: "Acme" }, ...payload })
      const headers = {
        "content-type": "application/json",
        "x-github-event": event,
        "x-hub-signature-256": await sign(SECRET, body),
      }
      const { outcome } = await (
        await fetch(`${other.url}/webhooks/github`, { method: "POST", headers, body })
      ).json()
      await untilSynced(other)
      return [
        outcome,
        ...takeRequests(github)
          .filter((name) => /^[A-Z]|generate-report|repos$/.test(name))
          .sort(),
      ]
    }
    const ownersOf = async (id) =>
      (
        await other.data(`{ githubRepo(id: ${id}) { ownerships { source team { slug } } } }`)
      ).githubRepo.ownerships.map(({ source, team }) => `${team.slug} ${source}`)

    github.teams[1].members = [user(3)]
    expect(await deliver("membership", { action: "added" })).toEqual(["queued", "Teams"])
    expect((await other.data('{ team(slug: "web") { members { name } } }')).team.members).toEqual([
      { name: "user-3" },
    ])

    github.teams.push({ id: 13, slug: "nobody" })
    expect(await deliver("team", { action: "created" })).toEqual(["queued", "Teams"])
    expect(await ownersOf(1)).toEqual(["core CODEOWNERS", "nobody CODEOWNERS"])

    github.teams[0].permissions = { 3: "MAINTAIN" }
    expect(await deliver("team_add", { repository: restRepo(3) })).toEqual([
      "queued",
      "RepoOwnerFiles",
      "Teams",
    ])
    expect(await ownersOf(3)).toEqual(["core PERMISSION"])

    github.contents[1].files.CODEOWNERS = "* @acme/web"
    expect(await deliver("push", { ref: "refs/heads/draft", repository: restRepo(1) })).toEqual([
      "unchanged",
    ])
    github.repos[0].pushed_at = "2024-01-01T00:00:00Z"
    expect(await deliver("push", { ref: "refs/heads/main", repository: github.repos[0] })).toEqual([
      "updated",
      "/repos/acme/repo-1/dependency-graph/sbom/generate-report",
      "RepoOwnerFiles",
    ])
    expect(await ownersOf(1)).toEqual(["web CODEOWNERS"])
    expect(await deliver("membership", { organization: { login: "globex" } })).toEqual(["ignored"])

    expect(other.output.stderr).not.toContain("Synced")
    await leader.stop()
    await eventually(() => expect(other.output.stderr).toContain("Synced owners of acme"))
    await other.stop()
  })

  it("answers the README's question from GitHub, OSV and a real Prometheus alone", async () => {
    const { env } = await setUp(newEmbedded)
    const prometheus = await startPrometheus([
      { labels: { job: "repo-1" }, metrics: () => "work 1" },
    ])
    onTestFinished(prometheus.stop)
    const events = [{ introduced: "2.0" }, { fixed: "2.17.1" }]
    const log4j = { ecosystem: "Maven", name: "org.apache.logging.log4j:log4j-core" }
    const affected = [{ package: log4j, ranges: [{ type: "ECOSYSTEM", events }] }]
    const osv = await startOsv({ Maven: [osvJson(1, { aliases: ["DEMO-0001"], affected })] })
    const server = await serveBuilt(
      { ...env, ...BASIC_AUTH, OSV_URL: osv.url, PROMETHEUS_URL: prometheus.url },
      [...ORG, "--health-every", "1s"],
    )
    const { code } = codeBlocks("README.md").find(({ language }) => language === "graphql")
    const repo = {
      fullName: "acme/repo-1",
      teams: [{ slug: "core" }],
      serviceHealth: { items: [{ serviceName: "repo-1", status: { __typename: "ServiceUp" } }] },
    }
    await eventually(async () =>
      expect(await server.data(code)).toEqual({
        advisory: { severity: "UNRATED" },
        findings: { totalCount: 1, items: [{ fixedIn: "2.17.1", repo }] },
      }),
    )
    await eventually(async () =>
      expect(
        await server.data(
          '{ team(slug: "core") { githubId members { canBeEmailed } serviceHealth { totalCount } } }',
        ),
      ).toEqual({
        team: {
          githubId: 11,
          members: [{ canBeEmailed: true }, { canBeEmailed: false }],
          serviceHealth: { totalCount: 1 },
        },
      }),
    )
    expect((await server.stop()).status).toBe(0)
  })
})
