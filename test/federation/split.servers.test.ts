import { readFileSync } from "node:fs"
import { findBreakingChanges } from "graphql"
import { afterAll, beforeAll, expect, it, vi } from "vitest"
import { makeSchema } from "../../src/presentation/graphql/schema.ts"
import { newPostgres } from "../support/databases.ts"
import { fillCatalog, importAdvisory } from "../support/fill-catalog.ts"
import { serve } from "../support/in-process.ts"
import { codeBlocks } from "../support/manual.ts"
import { eventId, eventInput, RECORD_EVENTS } from "../support/monitoring/events.ts"
import { startPostgres } from "../support/postgres-server.ts"
import { graphqlClient, serve as serveBuilt } from "../support/repodex.ts"
import { AS, TOKENS } from "../support/tokens.ts"
import { compose, startGateway } from "./gateway.ts"

const README_QUERY = codeBlocks("README.md")
  .find(({ language }) => language === "graphql")
  .code.replaceAll("DEMO-0001", "TEST-1")

const BOARD = "{ services { totalCount items { name state } } }"
const REPOS = "{ githubRepos { totalCount } }"

const start = async (env, args = [], serveWith = serve) => {
  const server = await serveWith({ ...env, ...TOKENS }, args)
  return { ...server, env, writer: graphqlClient(server.url, AS.writer) }
}

let databases = []
beforeAll(async () => {
  databases = await Promise.all([startPostgres(), startPostgres()])
})
afterAll(() => Promise.all(databases.map((each) => each.destroy())))

const startPart = async (part, postgres, serveWith = serve) => ({
  ...(await start({ DATABASE_URL: postgres.url }, ["--only", part], serveWith)),
  postgres,
})

/** Team 1 changes its slug, and one event names a team and a repo that do not exist. */
const fill = async (catalog, monitoring) => {
  const data = (query, variables) =>
    (query === RECORD_EVENTS ? monitoring : catalog).writer.data(query, variables)
  await Promise.all([fillCatalog({ data }, 3), importAdvisory(catalog.env)])
  await data('mutation { updateTeam(id: 1, patch: { slug: "renamed" }) { id } }')
  await data(RECORD_EVENTS, { inputs: [eventInput({ id: eventId(1), repoId: 404 })] })
}

let whole, catalog, monitoring, composed, gateway
beforeAll(async () => {
  ;[whole, catalog, monitoring] = await Promise.all([
    newPostgres().then(start),
    startPart("catalog", databases[0], serveBuilt),
    startPart("monitoring", databases[1]),
  ])
  await Promise.all([fill(whole, whole), fill(catalog, monitoring)])
  composed = await compose({ catalog, monitoring })
  gateway = startGateway(composed.supergraphSdl)
})
afterAll(() => gateway?.stop())

it("gives the README's query the same answer as one server does", async () => {
  const answer = await whole.writer.graphql(README_QUERY)
  expect(answer.data.findings.items[0].repo.serviceHealth.items).toHaveLength(1)
  expect(await gateway.graphql(README_QUERY, AS.reader)).toEqual(answer)
})

it.each([
  [
    "a renamed team's health",
    "{ teams { items { slug healthState serviceHealth { totalCount } } } }",
  ],
  [
    "the teams and repos of events, also of a former slug and of none",
    "{ serviceHealth { items { serviceName team { slug } repo { id url healthState } } } }",
  ],
  [
    "there and back again",
    "{ services { items { nodeId instances { items { latest { team { nodeId repos { items { healthState } } } } } } } } }",
  ],
])("answers as one server does: %s", async (_, query) => {
  const data = await whole.writer.data(query)
  expect(await gateway.graphql(query, AS.reader)).toEqual({ data })
})

it("hides health from an anonymous caller", async () => {
  const { data, errors } = await gateway.graphql(
    "{ githubRepo(id: 1) { name healthState } }",
    AS.anonymous,
  )
  expect(data).toEqual({ githubRepo: { name: "repo-1", healthState: null } })
  expect(errors).toMatchObject([{ extensions: { code: "UNAUTHENTICATED" } }])
})

it("leaves out of the schema just what the manual names, and adds nothing", async () => {
  const split = composed.schema.toAPISchema().toGraphQLJSSchema()
  const missing = findBreakingChanges(makeSchema(), split)
    .filter(({ type }) => !type.startsWith("DIRECTIVE"))
    .map(({ description }) => description.replace(" was removed.", ""))
  const named = readFileSync("docs/federation.md", "utf8").match(/(?<=^\| `)\w+\.\w+(?=`)/gm)
  const nullable = ["GitHubRepo", "Team"].map(
    (type) => `${type}.serviceHealth changed type from ServiceEventPage! to ServiceEventPage.`,
  )
  expect(missing.sort()).toEqual([...named, ...nullable].sort())
  expect(
    findBreakingChanges(split, makeSchema()).filter(({ type }) => !type.startsWith("DIRECTIVE")),
  ).toEqual([])
})

it("serves the catalog's routes from the catalog alone, without the filter on health", async () => {
  const statusOf = async ({ url }, query) =>
    (await fetch(`${url}/api/github-repos?${query}`, { headers: AS.reader })).status
  expect(await statusOf(catalog, "hasTeam=true")).toBe(200)
  expect(await statusOf(catalog, "healthStates=UP")).toBe(400)
  expect(await statusOf(monitoring, "")).toBe(404)
})

it("keeps each service working while the other's database is stopped", async () => {
  const RETIRE = `mutation { retireService(serviceName: "api") }`
  const SAVE = 'mutation { updateGitHubRepo(id: 1, patch: { language: "Go" }) { id } }'
  const codesOf = (...queries) =>
    Promise.all(
      queries.map(
        async (query) =>
          (await gateway.graphql(query, AS.writer)).errors?.[0].extensions.code ?? "ok",
      ),
    )
  const recovers = () =>
    vi.waitFor(async () => expect(await codesOf(REPOS, BOARD)).toEqual(["ok", "ok"]), 30_000)

  await catalog.postgres.crash()
  expect(await codesOf(REPOS, BOARD, RETIRE)).toEqual(["UNAVAILABLE", "ok", "ok"])
  await monitoring.writer.data(RECORD_EVENTS, { inputs: [eventInput()] })
  await catalog.postgres.start()
  await recovers()

  await monitoring.postgres.crash()
  expect(await codesOf(BOARD, REPOS, SAVE)).toEqual(["UNAVAILABLE", "ok", "ok"])
  const { data } = await gateway.graphql(README_QUERY, AS.reader)
  expect(data.findings.items).toMatchObject([
    { repo: { fullName: "acme/repo-1", serviceHealth: null } },
  ])
  await monitoring.postgres.start()
  await recovers()
})
