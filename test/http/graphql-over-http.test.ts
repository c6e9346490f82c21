import { serverAudits } from "graphql-http"
import { beforeAll, describe, expect, it } from "vitest"
import { newEmbedded } from "../support/databases.ts"
import { serve, type Server } from "../support/in-process.ts"

let server: Server
beforeAll(async () => {
  server = await serve(newEmbedded())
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
