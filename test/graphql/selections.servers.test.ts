import { buildClientSchema, getIntrospectionQuery, getNamedType, isLeafType } from "graphql"
import { beforeAll, expect, it } from "vitest"
import { newPostgres } from "../support/databases.ts"
import { fillCatalog } from "../support/fill-catalog.ts"
import { serve, type Server } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"

let url: string, server: Server, schema
beforeAll(async () => {
  const env = await newPostgres()
  url = env.DATABASE_URL
  server = await serve(env)
  await fillCatalog(server, 3)
  await runSql(url, "create extension pg_stat_statements")
  schema = buildClientSchema(await server.data(getIntrospectionQuery()))
})

/** The ways to an entity. `%` stands for the selection. */
const PATHS = {
  GitHubRepo: [
    "githubRepo(id: 1) { % }",
    'githubRepoByName(fullName: "acme/repo-1") { % }',
    "githubRepos { items { % } }",
    'githubRepoConnection(filter: { search: "repo" }) { edges { cursor node { % } } }',
    'team(slug: "team-1") { repos { items { % } } }',
    'packageUsages(package: { name: "org.acme:log" }) { items { repo { % } } }',
    "serviceHealth { items { repo { % } } }",
    "githubRepo(id: 1) { dependencySnapshot { repo { % } } }",
  ],
  Team: [
    'team(slug: "team-1") { % }',
    "teams { items { % } }",
    "githubRepo(id: 1) { teams { % } }",
  ],
  TeamMember: ["teamMembers { items { % } }", "githubRepo(id: 1) { teams { members { % } } }"],
  ServiceEvent: [
    "serviceEvents { edges { cursor node { % } } }",
    "serviceHealth { items { % } }",
    'team(slug: "team-1") { serviceHealth { items { % } } }',
  ],
}

const valuesAt = (json, key: string) =>
  json && typeof json === "object"
    ? Object.entries(json).flatMap(([name, value]) =>
        name === key ? [value] : valuesAt(value, key),
      )
    : []

it.each(Object.entries(PATHS).flatMap(([type, paths]) => paths.map((path) => [type, path])))(
  "gives each field of %s alone as it does beside the others: %s",
  async (type, path) => {
    const fields = Object.values(schema.getType(type).getFields()).map(
      ({ name, type }) =>
        `${name}_: ${name} ${isLeafType(getNamedType(type)) ? "" : "{ __typename }"}`,
    )
    const ask = (selection) =>
      server.data(`{ ${path.replace("%", "...F")} } fragment F on ${type} { ${selection} }`)
    const whole = await ask(fields.join(" "))
    for (const field of fields) {
      const [alias] = field.split(":")
      expect(valuesAt(whole, alias)).not.toEqual([])
      expect(valuesAt(await ask(field), alias)).toEqual(valuesAt(whole, alias))
    }
  },
)

/** The statements that PostgreSQL ran for a query. */
const statementsOf = async (query: string) => {
  const database = "(select oid from pg_database where datname = current_database())"
  await runSql(url, `select pg_stat_statements_reset(0, ${database}, 0)`)
  await server.data(query)
  const rows = await runSql(
    url,
    `select query from pg_stat_statements where dbid = ${database} and query not like '%pg\\_%'`,
  )
  return rows.map((row) => row.query)
}

it.each(Object.values(PATHS).flat())(
  "reads no wide column that is not selected: %s",
  async (path) => {
    const statements = await statementsOf(`{ ${path.replace("%", "id")} }`)
    expect(statements).not.toEqual([])
    expect(statements.join()).not.toMatch(/"(description|topics|status|team_member_offices)"/)
  },
)

it("counts the selected facets of a filter in one statement, and no others", async () => {
  const statements = await statementsOf(
    '{ githubRepoFacets(filter: { search: "repo" }) { owners { count } topics { count } } }',
  )
  expect(statements).toEqual([expect.not.stringContaining("language_key")])
})

it("reads a team's pages of repos with the team, whatever variables name them", async () => {
  const query = `query ($page: Int) { team(slug: "team-1") {
    first: repos(pageSize: 1) { items { id } } later: repos(pageNumber: $page) { totalCount items { id } } } }`
  // Often enough for the query to be compiled.
  for (let page = 1; page <= 12; page++) {
    expect((await server.data(query, { page })).team).toEqual({
      first: { items: [{ id: 1 }] },
      later: { totalCount: 1, items: page === 1 ? [{ id: 1 }] : [] },
    })
  }
  const statements = await statementsOf(query.replace("$page: Int", "$page: Int = 2"))
  expect(statements.filter((text) => text.includes("team_repos"))).toHaveLength(1)
})

it("reads no repos for the teams of a field that selects none", async () => {
  const statements = await statementsOf(
    '{ teams { items { name } } team(slug: "team-1") { repos { totalCount } } }',
  )
  expect(statements.filter((text) => text.includes("team_repos"))).toHaveLength(1)
})
