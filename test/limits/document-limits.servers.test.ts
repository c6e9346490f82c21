import { readFileSync } from "node:fs"
import { getIntrospectionQuery } from "graphql"
import { beforeAll, describe, expect, it } from "vitest"
import { repoJson, SAVE_REPOS } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { repodex, serve, type Server } from "../support/in-process.ts"
import { serve as serveBuilt } from "../support/repodex.ts"
import { TRANSPORTS } from "../support/subscriptions.ts"
import { memberInput, SAVE_TEAM, teamInput } from "../support/teams/teams.ts"

const range = (count) => Array.from({ length: count }, (_, index) => index + 1)
const times = (count, text) => range(count).map(text).join(" ")
const nested = (count, open, core, close) => open.repeat(count) + core + close.repeat(count)

const refusedFor = (limit) => ({
  errors: [
    {
      message: expect.stringMatching(
        new RegExp(`\\d.*the limit is \\d+.* REPODEX_MAX_${limit.toUpperCase()} raises it`),
      ),
      extensions: { code: "TOO_COMPLEX", limit },
    },
  ],
})

const REPO = `id owner name fullName description language stargazersCount forksCount isPrivate createdAt
  updatedAt topics license homepage defaultBranch openIssuesCount isArchived isFork pushedAt goneAt`

const cube = (size) => `githubRepos(pageSize: ${size}) { items { teams { repos(pageSize: ${size}) {
  items { serviceHealth(pageSize: ${size}) { items { id } } } } } } }`

let env, server: Server
beforeAll(async () => {
  env = await newPostgres()
  server = await serveBuilt({ ...env, NODE_OPTIONS: "--max-old-space-size=256" })
  const details = { description: "A few words. ".repeat(10), topics: ["one", "two", "three"] }
  await server.data(SAVE_REPOS, { inputs: range(1000).map((id) => repoJson(id, details)) })
  const members = range(20).map((id) => memberInput(`Member ${id}`))
  for (const team of range(100)) {
    const repoIds = range(100).map((id) => id + (team % 10) * 100)
    await server.data(SAVE_TEAM, { input: teamInput(`team-${team}`, { members, repoIds }) })
  }
})

describe("the default limits, on a small heap", () => {
  const inlineRepo = (id) => `{ id: ${id}, owner: "acme", name: "repo-${id}",
    fullName: "acme/repo-${id}", description: "A repo", language: "Go", stargazersCount: 1,
    forksCount: 1, isPrivate: false, createdAt: "2024-01-01T00:00:00Z", license: "MIT",
    updatedAt: "2024-01-01T00:00:00Z", topics: [${times(20, (n) => `"topic-${n}"`)}], homepage: "h",
    defaultBranch: "main", openIssuesCount: 1, isArchived: false, isFork: false, pushedAt: null }`
  const documented = /```graphql\n(\{\s+packageUsages[^`]+)```/.exec(
    readFileSync(new URL("../../docs/dependencies.md", import.meta.url), "utf8"),
  )[1]

  it.each(
    Object.entries({
      introspection: getIntrospectionQuery({
        specifiedByUrl: true,
        directiveIsRepeatable: true,
        schemaDescription: true,
        inputValueDeprecation: true,
        oneOf: true,
      }),
      "1,000 repos inline": `mutation { saveGitHubRepos(inputs: [${times(1000, inlineRepo)}]) { ${REPO} } }`,
      "100 look-ups": `{ ${times(100, (id) => `r${id}: githubRepo(id: ${id}) { ${REPO} }`)} }`,
      "the documented query": documented.replace("packageUsages(", "packageUsages(pageSize: 100, "),
      "100 repos with all that they have": `{ githubRepos(pageSize: 100) { totalCount items { ${REPO}
        teams { id slug name members { id name email githubLogin office { street city country } } }
        serviceHealth { totalCount items { id hostName serviceName timestamp status { __typename } } }
        dependencySnapshot { commitSha manifests { path dependencies { totalCount
          items { ecosystem name version isDirect } } } } } } }`,
      "10,000 wide repos": `{ teams(pageSize: 100) { items { repos(pageSize: 100) { items {
        ${REPO.split(/\s+/).slice(0, 18).join(" ")} } } } } }`,
      "76,000 narrow repos": `{ teams(pageSize: 100) { items {
        ${times(8, (n) => `r${n}: repos(pageSize: ${100 - n}) { items { id } }`)} } } }`,
      "10,000 batched loads": `{ teams(pageSize: 100) { items { repos(pageSize: 100) { items {
        teams { slug } } } } } }`,
    }),
  )("allow %s", async (_, query) => {
    expect(Object.keys(await server.graphql(query))).toEqual(["data"])
  })

  it.each([
    ["100 x 100 x 100", "cost", `{ ${cube(100)} }`],
    ["a page behind fragments", "cost", `{ ...A } fragment A on Query { ... { ${cube(100)} } }`],
    [
      "a cycle of unpaged lists",
      "cost",
      `{ team(slug: "team-1") { ${nested(3, "members { team { ", "id", "} }")} } }`,
    ],
    [
      "recursive introspection",
      "cost",
      `{ __schema { types { ${nested(4, "fields { type { ", "name", "} }")} } } }`,
    ],
    [
      "many facets",
      "cost",
      `{ githubRepoFacets { ${times(100, (n) => `f${n}: topics { count }`)} } }`,
    ],
    ["many counts", "cost", `{ githubRepos { ${times(100, (n) => `c${n}: totalCount`)} } }`],
    ["many searches", "cost", `{ ${times(100, (n) => `s${n}: githubRepos { items { id } }`)} }`],
    [
      "deep fields",
      "depth",
      `{ __type(name: "Team") { ${nested(19, "ofType { ", "name", "}")} } }`,
    ],
    ["very deep fields", "depth", nested(20_000, "{ a ", "", "}")],
    ["very deep values", "depth", `{ a(b: ${nested(20_000, "[", "", "]")}) }`],
    [
      "a chain of fragments",
      "depth",
      `{ ...F1 } ${times(9000, (n) => `fragment F${n} on Query { ...F${n + 1} }`)}`,
    ],
    [
      "a chain of fragments, last first",
      "depth",
      `${times(9000, (n) => `fragment F${n} on Query { ...F${n - 1} }`)} { __typename }`,
    ],
    [
      "fragments that double",
      "tokens",
      `{ ...F1 } ${times(50, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)}`,
    ],
    [
      "many operations that share many variables",
      "tokens",
      `query A { ...F } ${times(3000, (n) => `query Q${n} { ...F }`)}
       fragment F on Query { a(b: [${"$v ".repeat(20_000)}]) }`,
    ],
    ["many tokens", "tokens", `{ a(b: [${"1 ".repeat(400_000)}]) }`],
    ["many comments", "tokens", `${"#\n".repeat(300_000)}{ __typename }`],
    ["many aliases", "aliases", `{ ${times(501, (n) => `a${n}: __typename`)} }`],
    ["repeated fields", "aliases", `{ ${"githubRepo(id: 1) { id } ".repeat(9000)} }`],
    ["repeats in inline fragments", "aliases", `{ ${"... { __typename } ".repeat(9000)} }`],
  ])("refuse %s for %s", async (_, limit, query) => {
    expect(await server.graphql(query)).toEqual(refusedFor(limit))
  })

  it.each([
    ["a fragment cycle", "{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }", 1],
    ["very many mistakes", `{ ${times(90_000, (n) => `x${n}\n`)} }`, 101],
  ])("call %s invalid", async (_, query, count) => {
    const { errors } = await server.graphql(query)
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(
      Array(count).fill("GRAPHQL_VALIDATION_FAILED"),
    )
  })

  it("outlast an error in each of 10,000 items", async () => {
    const { errors } = await server.graphql(`{ teams(pageSize: 100) { items { repos(pageSize: 100) {
      items { serviceHealth(pageSize: 0) { items { id } } } } } } }`)
    expect(errors[0].extensions).toMatchObject({ code: "BAD_USER_INPUT", field: "pageSize" })
  })

  it("outlast four unknown keys in each of 50,000 inputs", async () => {
    const inputs = Array(50_000).fill({ a: 1, b: 1, c: 1, d: 1 })
    const { errors } = await server.graphql(SAVE_REPOS, { inputs })
    expect(errors[0].extensions).toMatchObject({ code: "BAD_USER_INPUT", field: "inputs.0" })
  })

  it("outlast many distinct documents, parsed or not", async () => {
    for (const round of range(40)) {
      const start = `{ x${round}(b: [${"1 ".repeat(15_000)}`
      expect((await server.graphql(`${start}]) }`)).errors).toHaveLength(1)
      expect((await server.graphql(start)).errors).toHaveLength(1)
    }
    expect(await server.data("{ githubRepo(id: 1) { id } }")).toEqual({ githubRepo: { id: 1 } })
  })
})

describe("the cost", () => {
  it("follows the variables of each request, and their defaults", async () => {
    const query = `query ($constructor: Int = 100) { ${cube("$constructor")} }`
    expect(await server.graphql(query)).toEqual(refusedFor("cost"))
    expect((await server.data(query, { constructor: 1 })).githubRepos.items).toHaveLength(1)
    expect(await server.graphql(query, { constructor: 100 })).toEqual(refusedFor("cost"))
  })

  it.each([null, 0, -2_000_000_000, 101])("of siblings is not lowered by size %s", async (size) => {
    const query = `query ($n: Int) { a: ${cube("$n")} b: ${cube(size)} c: ${cube(100)} }`
    expect(await server.graphql(query, { n: size })).toEqual(refusedFor("cost"))
  })

  it.each([0, -1, 101, 2_000_000_000])("leaves size %i to its ordinary message", async (size) => {
    const { errors } = await server.graphql(`{ ${cube(size)} }`)
    expect(errors).toMatchObject([{ extensions: { code: "BAD_USER_INPUT", field: "pageSize" } }])
  })

  it("takes a page size from a variable or its default, request by request", async () => {
    const query = `query ($size: Int = 100) { ${cube("$size")} }`
    expect(Object.keys(await server.graphql(query, { size: 2 }))).toEqual(["data"])
    expect(await server.graphql(query)).toEqual(refusedFor("cost"))
  })

  it("counts a bulk save's inputs, and a refused one stores nothing", async () => {
    const save = `mutation ($inputs: [GitHubRepoInput!]!) {
      saveGitHubRepos(inputs: $inputs) { teams { repos(pageSize: 100) { items { id } } } } }`
    const inputs = range(1000).map((id) => repoJson(5000 + id))
    expect(await server.graphql(save, { inputs })).toEqual(refusedFor("cost"))
    expect(await server.data("{ githubRepo(id: 5001) { id } }")).toEqual({ githubRepo: null })
    expect((await server.data(save, { inputs: [inputs[0]] })).saveGitHubRepos).toHaveLength(1)
  })
})

describe.each(TRANSPORTS)("over $transport", ({ subscribe }) => {
  it.each([
    [
      "cost",
      `subscription { githubRepoChanged { repo { teams { ${nested(3, "members { team { ", "id", "} }")} } } } }`,
    ],
    ["depth", nested(20_000, "{ a ", "", "}")],
  ])("a refusal for %s is the same as over HTTP", async (limit, query) => {
    const overHttp = await server.graphql(query)
    expect(overHttp).toEqual(refusedFor(limit))
    expect(await (await subscribe(server.url, query)).next()).toEqual(overHttp)
  })
})

describe("the variables", () => {
  it("set each limit exactly", async () => {
    const { graphql } = await serve({
      ...env,
      REPODEX_MAX_TOKENS: "20",
      REPODEX_MAX_DEPTH: "3",
      REPODEX_MAX_ALIASES: "1",
      REPODEX_MAX_COST: "2005",
    })
    const limitOf = async (query) => (await graphql(query)).errors?.[0].extensions.limit ?? "none"
    expect(await limitOf("{ a: githubRepos(pageSize: 2) { items { id } } }")).toBe("none")
    expect(await limitOf("{ a: githubRepos(pageSize: 3) { items { id } } }")).toBe("cost")
    expect(await limitOf("{ a: githubRepos(pageSize: 2) { b: items { id } } }")).toBe("aliases")
    expect(await limitOf("{ teams { items { members { id } } } }")).toBe("depth")
    expect(await limitOf(`{ ${times(19, (n) => `x${n}`)} }`)).toBe("tokens")
  })

  it("stop the start when one is bad", async () => {
    expect(await repodex(["serve"], { ...env, REPODEX_MAX_DEPTH: "0" })).toMatchObject({
      status: 1,
      stderr: "REPODEX_MAX_DEPTH must be a whole number from 1 to 200\n",
    })
  })
})
