import { beforeAll, expect, it } from "vitest"
import { newPostgres } from "../support/databases.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { fillCatalog, importAdvisory } from "../support/fill-catalog.ts"
import { serve, type Server } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { statementsSoFar } from "../support/statements.ts"

const WHO_IS_AFFECTED = `query ($pageSize: Int) {
  packageUsages(package: { name: "org.acme:log", version: "<2.17.1" }, pageSize: $pageSize) {
    totalCount
    items {
      dependency { version }
      repo {
        fullName
        teams { slug members { email office { city } } repos(pageSize: 1) { totalCount items { id } } }
        serviceHealth(pageSize: 2) { totalCount items { status { __typename } team { slug } } }
        dependencySnapshot { repo { id } manifests { dependencies(pageSize: 1) { totalCount items { name } } } }
      }
    }
  }
}`

const FINDINGS = `query ($pageSize: Int) {
  githubRepos(pageSize: $pageSize) {
    items {
      uncoveredEcosystems
      ownerships { source team { serviceHealth(pageSize: 1) { totalCount } } }
      findings(filter: { package: { name: "org.acme:log", version: "<3" } }, pageSize: 2) {
        totalCount
        items {
          fixedIn
          advisory { id repoCount }
          repo { name teams { findings(pageSize: 1) { totalCount items { verdict } } } }
        }
      }
    }
  }
}`

const BOARD = `query ($pageSize: Int) {
  services(pageSize: $pageSize) {
    items {
      instances(pageSize: 1) {
        totalCount
        items {
          service { state }
          history(first: 2) { state instance { hostName } }
          latest { repo { url healthState } team { healthState } }
        }
      }
    }
  }
}`

const PACKAGES = `query ($pageSize: Int) {
  packages(pageSize: $pageSize) { totalCount items { versionCount versions(limit: 2) { repoCount } } }
}`

let url: string, server: Server
beforeAll(async () => {
  const env = await newPostgres()
  url = env.DATABASE_URL
  server = await serve(env)
  await fillCatalog(server, 100)
  const others = Array.from({ length: 99 }, (_, index) => `npm other-${index} 1.0.0`)
  await server.data(SAVE_SNAPSHOT, {
    input: snapshotInput(50, { "pom.xml": ["maven org.acme:log 2.9.0", ...others] }),
  })
  await importAdvisory(env)
  await runSql(url, "create extension pg_stat_statements")
})

it("tells in one query who uses a package, who owns it and whether it is up", async () => {
  const { packageUsages } = await server.data(WHO_IS_AFFECTED, { pageSize: 1 })
  expect(packageUsages).toMatchObject({
    totalCount: 100,
    items: [
      {
        dependency: { version: "2.9.0" },
        repo: {
          fullName: "acme/repo-1",
          teams: [{ slug: "team-1", members: [{ email: "member.1@example.com" }] }],
          serviceHealth: {
            items: [{ status: { __typename: "ServiceDown" }, team: { slug: "team-1" } }],
          },
        },
      },
    ],
  })
})

it("tells of each repo its findings, and of each of those the advisory and the teams' findings", async () =>
  expect((await server.data(FINDINGS, { pageSize: 1 })).githubRepos.items).toEqual([
    {
      uncoveredEcosystems: [],
      ownerships: [{ source: "API", team: { serviceHealth: { totalCount: 1 } } }],
      findings: {
        totalCount: 1,
        items: [
          {
            fixedIn: "2.17.1",
            advisory: { id: "TEST-1", repoCount: 100 },
            repo: {
              name: "repo-100",
              teams: [{ findings: { totalCount: 1, items: [{ verdict: "AFFECTED" }] } }],
            },
          },
        ],
      },
    },
  ]))

it.each([
  ["packageUsages", WHO_IS_AFFECTED, 6],
  ["githubRepos", FINDINGS, 6],
  ["services", BOARD, 6],
  ["packages", PACKAGES, 3],
])("runs as many statements for 100 %s as for 1", async (field, query, atLeast) => {
  const statementsFor = async (pageSize) => {
    const before = await statementsSoFar(url)
    expect((await server.data(query, { pageSize }))[field].items).toHaveLength(pageSize)
    return (await statementsSoFar(url)) - before
  }
  const forOne = await statementsFor(1)
  expect(forOne).toBeGreaterThanOrEqual(atLeast)
  expect(await statementsFor(100)).toBe(forOne)
})

it("filters the REST list by team, dependency and finding", async () => {
  const response = await fetch(
    `${server.url}/api/github-repos?team=team-7&dependsOn.name=org.acme:log&dependsOn.version=<3&hasFinding.advisory=test-1&hasFinding.verdict=AFFECTED`,
  )
  expect(await response.json()).toMatchObject({ items: [{ id: 7 }], totalCount: 1 })
})

it("filters the REST list by teams, health and snapshot", async () => {
  const list = (query) => fetch(`${server.url}/api/github-repos?${query}`)
  const found = await list("teams=team-7,team-8&healthStates=DOWN,WARNING&hasSnapshot=true")
  expect(await found.json()).toMatchObject({ items: [{ id: 8 }, { id: 7 }], totalCount: 2 })
  expect((await list("healthStates=DOWN,ILL")).status).toBe(400)
})

it("leaves no orphan and loses nothing else when rows are deleted with plain SQL", async () => {
  await runSql(url, "delete from github_repos where id = 99")
  await runSql(url, "delete from teams where slug in ('team-97', 'team-98')")
  const expected = {
    github_repos: 99,
    dependency_snapshots: 99,
    manifests: 99,
    dependency_graphs: 99,
    version_history: 198,
    alerts: 99,
    alert_events: 99,
    findings: 99,
    package_tallies: 100,
    teams: 98,
    team_members: 98,
    team_member_offices: 98,
    team_repos: 97,
    service_events: 100,
    latest_service_events: 100,
  }
  const counts = Object.keys(expected).map(
    (table) => `(select count(*)::int from ${table}) as ${table}`,
  )
  expect(await runSql(url, `select ${counts.join()}`)).toEqual([expected])
})
