import { serverAudits } from "graphql-http"
import { beforeAll, describe, expect, it } from "vitest"
import { newPostgres } from "../support/databases.ts"
import { serve, type Server } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { serve as serveBuilt } from "../support/repodex.ts"

let server: Server
beforeAll(async () => {
  server = await serve(await newPostgres())
})

describe("GraphQL over HTTP", () => {
  const audits = serverAudits({ url: () => `${server.url}/graphql` })
  it.each(audits.filter(({ name }) => /^(MUST|SHOULD)/.test(name)))("$name", async (audit) => {
    const { status, reason } = await audit.fn()
    expect({ status, reason }).toEqual({ status: "ok" })
  })
})

describe.each(["application/json", "application/graphql-response+json"])(
  "a plain POST for %s",
  (type) => {
    // A quality value sends the same request through Yoga's own HTTP handling.
    const answerTo = async (params, accept: string) => {
      const response = await fetch(`${server.url}/graphql`, {
        method: "POST",
        headers: { "content-type": "application/json", accept },
        body: JSON.stringify(params),
      })
      return [response.status, response.headers.get("content-type"), await response.json()]
    }
    it.each([
      { query: "{ githubRepo(id: 1) { id } }" },
      { query: "{ githubRepo(id: 0) { id } }" },
      { query: "query ($id: Long!) { githubRepo(id: $id) { id } }", variables: { id: "x" } },
      { query: "query A { __typename }", operationName: "B" },
      { query: "{ nothing }" },
      { query: "{" },
      { query: "" },
    ])("is answered as Yoga itself answers %j", async (params) =>
      expect(await answerTo(params, type)).toEqual(await answerTo(params, `${type};q=1`)),
    )
  },
)

it.each(["/healthz", "/readyz"])("answers %s", async (path) =>
  expect((await fetch(server.url + path)).status).toBe(200),
)

it("leads a browser from / to GraphiQL", async () => {
  const response = await fetch(server.url, { headers: { accept: "text/html" } })
  expect(response.url).toBe(`${server.url}/graphql`)
  expect(await response.text()).toMatch(/graphiql/i)
})

it("computes a count or a facet only when it is selected", async () => {
  const env = await newPostgres()
  const uncounted = await serve(env)
  await runSql(env.DATABASE_URL, "drop table github_repo_tallies")

  const lists =
    "{ githubRepos { items { id } } githubRepoConnection { nodes { id } } githubRepoFacets { __typename } }"
  expect((await uncounted.graphql(lists)).errors).toBeUndefined()
  expect((await uncounted.graphql("{ githubRepos { totalCount } }")).errors).toHaveLength(1)
})

it("tells a client nothing of a failed statement, and the log none of its values", async () => {
  const env = await newPostgres()
  const broken = await serveBuilt(env)
  await runSql(env.DATABASE_URL, "alter table github_repos rename to elsewhere")

  const { errors } = await broken.graphql('{ githubRepoByName(fullName: "secret/name") { id } }')
  expect(errors).toMatchObject([
    {
      message: "Internal server error",
      extensions: { code: "INTERNAL_SERVER_ERROR", reason: "FetchFailed" },
    },
  ])
  expect(JSON.stringify(errors)).not.toMatch(/github_repos|select|secret/i)
  const rest = await fetch(`${broken.url}/api/github-repos/1`)
  expect([rest.status, await rest.json()]).toEqual([500, { message: "Internal server error" }])

  const { stderr } = await broken.stop()
  expect(stderr).toContain("42P01")
  expect(stderr).not.toMatch(/secret/)
})
