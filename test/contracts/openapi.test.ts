import { getNamedType, isInputObjectType } from "graphql"
import { beforeAll, describe, expect, it } from "vitest"
import api from "../../openapi.json" with { type: "json" }
import manifest from "../../package.json" with { type: "json" }
import { makeSchema } from "../../src/presentation/graphql/schema.ts"
import { makeMetrics } from "../../src/presentation/server/observability/metrics.ts"
import { repoJson, restRepo } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { graphqlClient } from "../support/repodex.ts"
import { AS, bearer } from "../support/tokens.ts"
import { callAsDescribed, decode, operations, SETTINGS } from "./described-calls.ts"

let server
beforeAll(async () => {
  server = await serve({ ...newEmbedded(), ...SETTINGS })
  const details = { stargazersCount: 500, topics: ["a"], pushedAt: "2024-01-01T00:00:00Z" }
  await call("saveRepo", { body: repoJson(1, details) })
  await call("saveRepo", { body: repoJson(2) })
  await graphqlClient(server.url, AS.writer).data(
    'mutation { saveTeam(input: { slug: "docs", name: "Docs" }) { id } }',
  )
  await call("receiveWebhook", { body: { action: "deleted", repository: restRepo(3) } })
})

const call = (operationId: string, request = {}) =>
  callAsDescribed(operationId, { url: server.url, ...request })

describe("the description", () => {
  it("has the package's version", () => expect(api.info.version).toBe(manifest.version))

  it("has every route but those of GraphQL and GraphiQL", () => {
    const modules = import.meta.glob("../../src/presentation/rest/*-routes.ts", { eager: true })
    const routes = Object.values(modules)
      .flatMap((module) => Object.values(module))
      .flatMap((routes) => (typeof routes === "function" ? routes({}) : routes))
      .concat(makeMetrics({}).route)
      .flatMap(({ method, url }) => (url ? { method, path: url.replace(/:(\w+)/, "{$1}") } : []))
    const names = (list) => list.map(({ method, path }) => `${method} ${path}`).sort()
    expect(names(Object.values(operations))).toEqual(names(routes))
  })

  it("has the inputs of the GraphQL schema", () => {
    const schema = makeSchema()
    const { args } = schema.getQueryType().getFields().githubRepos
    const parameters = leaves(args).map((name) => name.replace("filter.", ""))
    const described = operations.listRepos.parameters
    expect(described.map(({ name }) => name).sort()).toEqual(parameters.sort())
    expect(described.find(({ name }) => name === "orderBy").schema.enum).toEqual(
      schema
        .getType("GitHubRepoOrder")
        .getValues()
        .map(({ name }) => name),
    )
    expect(Object.keys(api.components.schemas.GitHubRepoInput.properties)).toEqual(
      Object.keys(schema.getType("GitHubRepoInput").getFields()),
    )
  })
})

describe("the server", () => {
  it.each(operations.listRepos.parameters)(
    "heeds the parameter $name",
    async ({ name, example, schema }) => {
      decode(schema, example)
      const query = [example].flat().map((value) => [name, value])
      const [plain, changed] = [await call("listRepos"), await call("listRepos", { query })]
      expect(changed.body).not.toEqual(plain.body)

      const ofPackage = /^(dependsOn|has(Finding|Alert)\.package)\./.exec(name)?.[0]
      const needed = ofPackage ? [[`${ofPackage}name`, "lodash"]] : []
      expect((await call("listRepos", { query: [...query, ...needed] })).status).toBe(200)
    },
  )

  it("saves the example, and a repo with null wherever that is allowed", async () => {
    const { schema, example } = operations.saveRepo.requestBody.content["application/json"]
    const { properties, required } = api.components.schemas.GitHubRepoInput
    const nulls = Object.fromEntries(Object.keys(properties).map((name) => [name, null]))
    expect(Object.keys(example)).toEqual(required)
    for (const body of [example, { ...nulls, ...example }]) {
      decode(schema, body)
      expect((await call("saveRepo", { body: { ...body, id: 4 } })).status).toBe(200)
    }
  })

  it.each([
    ["listRepos", 400, { query: { pageSize: 101 } }],
    ["listRepos", 401, { query: { team: "docs" }, as: AS.anonymous }],
    ["getRepo", 200, { id: 3 }],
    ["getRepo", 400, { id: "abc" }],
    ["getRepo", 401, { as: bearer("wrong") }],
    ["getRepo", 404, { id: 99 }],
    ["saveRepo", 200, { body: repoJson(5, { id: "9223372036854775807" }) }],
    ["saveRepo", 400, { body: "{" }],
    ["saveRepo", 403, { as: AS.reader }],
    ["saveRepo", 409, { body: repoJson(6, { name: "repo-2" }) }],
    ["saveRepo", 413, { body: " ".repeat(2001) }],
    ["saveRepo", 415, { headers: { "content-type": "text/plain" } }],
    ["saveRepo", 422, { body: {} }],
    ["receiveWebhook", 200, { headers: { "x-github-event": "issues" } }],
    ["receiveWebhook", 400, { body: "{" }],
    ["receiveWebhook", 401, { headers: { "x-hub-signature-256": "sha256=0" } }],
    ["receiveWebhook", 422, { body: { repository: restRepo(7, { id: -1 }) } }],
    ["checkHealth", 200, {}],
    ["checkReadiness", 200, {}],
    ["getMetrics", 200, { as: AS.reader }],
  ])("answers %s with %i as described", async (operation, status, request) =>
    expect((await call(operation, request)).status).toBe(status),
  )

  it.each(Object.values(operations))(
    "asks a token for $operationId only if described",
    async ({ operationId, security }) => {
      const needsToken = security.length > 0 && security.every((way) => "bearer" in way)
      const { status } = await call(operationId, { as: AS.anonymous })
      expect(status === 401).toBe(needsToken)
    },
  )

  it("answers as described with no webhook secret, and over the rate limit", async () => {
    const { url } = await serve({ ...newEmbedded(), REPODEX_RATE_LIMIT: "1" })
    expect((await call("receiveWebhook", { url })).status).toBe(404)
    await call("listRepos", { url })
    for (const operation of ["listRepos", "getRepo", "saveRepo", "getMetrics"]) {
      expect((await call(operation, { url })).status).toBe(429)
    }
  })
})

it.each([[{}], [{ message: 1 }], [{ message: "", more: "" }]])(
  "would refuse %j as a failure",
  (body) =>
    expect(() => decode({ $ref: "#/components/schemas/Failure" }, body)).toThrow(/message|more/),
)

/** The dotted paths of all that can be set in these arguments or input fields. */
const leaves = (inputs) =>
  inputs.flatMap(({ name, type }) =>
    isInputObjectType(getNamedType(type))
      ? leaves(Object.values(getNamedType(type).getFields())).map((leaf) => `${name}.${leaf}`)
      : [name],
  )
