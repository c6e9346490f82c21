import { findBreakingChanges } from "graphql"
import { beforeAll, describe, expect, it } from "vitest"
import { makeSchema } from "../../src/presentation/graphql/schema.ts"
import { newPostgres } from "../support/databases.ts"
import { fillCatalog } from "../support/fill-catalog.ts"
import { repodex, serve } from "../support/in-process.ts"
import { eventId } from "../support/monitoring/events.ts"
import { runSql } from "../support/postgres-server.ts"
import { graphqlClient } from "../support/repodex.ts"
import { statementsSoFar } from "../support/statements.ts"
import { AS, TOKENS } from "../support/tokens.ts"
import { compose } from "./gateway.ts"

const repo = (id) => ({ __typename: "GitHubRepo", id })
const team = (slug) => ({ __typename: "Team", slug })
const event = (repoId) => ({
  __typename: "ServiceEvent",
  id: eventId(repoId),
  owningTeamName: `team-${repoId}`,
  repoId,
})

const servers = {}
let url
beforeAll(async () => {
  const env = await newPostgres()
  url = env.DATABASE_URL
  const flags = {
    whole: ["--subgraph"],
    catalog: ["--only", "catalog"],
    monitoring: ["--only", "monitoring"],
  }
  await Promise.all(
    Object.entries(flags).map(async ([name, args]) => {
      servers[name] = await serve({ ...env, ...TOKENS }, args)
    }),
  )
  const writer = graphqlClient(servers.whole.url, AS.writer)
  await fillCatalog(writer, 12)
  await writer.data("mutation { updateGitHubRepo(id: 2, patch: { isPrivate: true }) { id } }")
  await runSql(url, "create extension pg_stat_statements")
})

const entities = (name, selection, representations, role = "reader") =>
  graphqlClient(servers[name].url, AS[role]).graphql(
    `query ($representations: [_Any!]!) { _entities(representations: $representations) { ${selection} } }`,
    { representations },
  )

const codesIn = ({ errors = [] }) =>
  errors.map(({ path, extensions }) => `${path[1]} ${extensions.code}`).sort()

it("offers the whole schema as one subgraph", async () => {
  const { schema } = await compose({ repodex: servers.whole })
  const changes = findBreakingChanges(makeSchema(), schema.toAPISchema().toGraphQLJSSchema())
  expect(changes.filter(({ type }) => !type.startsWith("DIRECTIVE"))).toEqual([])
})

describe.each(["whole", "catalog"])("the subgraph %s", (name) => {
  const NAMES = "... on GitHubRepo { fullName } ... on Team { name }"
  const asked = [repo("1"), repo(2), repo(404), team("TEAM-1"), team("none")]

  it("finds repos by id and teams by slug, in order, with null for the rest", async () =>
    expect(await entities(name, NAMES, asked)).toEqual({
      data: {
        _entities: [
          { fullName: "acme/repo-1" },
          { fullName: "acme/repo-2" },
          null,
          { name: "Team team-1" },
          null,
        ],
      },
    }))

  it("shows an anonymous caller public repos only, whatever it claims of them", async () => {
    const answer = await entities(
      name,
      NAMES,
      asked.map((each) => ({ ...each, isPrivate: false })),
      "anonymous",
    )
    expect(answer.data._entities).toEqual([{ fullName: "acme/repo-1" }, null, null, null, null])
    expect(codesIn(answer)).toEqual(["3 UNAUTHENTICATED", "4 UNAUTHENTICATED"])
  })
})

it("tells an anonymous caller nothing of health, or of an event's links", async () => {
  const refused = [
    await entities(
      "monitoring",
      "... on GitHubRepo { healthState }",
      [repo(1), team("team-1"), event(1)],
      "anonymous",
    ),
    await entities("catalog", "... on ServiceEvent { repo { name } }", [event(2)], "anonymous"),
  ]
  expect(refused.map(({ data }) => data._entities)).toEqual([[null, null, null], [null]])
  expect(refused.flatMap(codesIn)).toEqual([0, 1, 2, 0].map((index) => `${index} UNAUTHENTICATED`))
})

it.each(["whole", "catalog", "monitoring"])(
  "refuses each bad representation alone: %s",
  async (name) => {
    const bad = [
      1,
      {},
      { __typename: "Service" },
      repo(-1),
      repo("x"),
      { __typename: "Team" },
      team("\0"),
    ]
    const answer = await entities(name, "... on GitHubRepo { id }", [...bad, repo(1)])
    expect(answer.data._entities).toEqual([...bad.map(() => null), { id: 1 }])
    expect(codesIn(answer)).toEqual(bad.map((_, index) => `${index} BAD_USER_INPUT`))
    expect(answer.errors.map(({ extensions }) => extensions.field)).toContain(
      "representations.3.id",
    )
  },
)

it.each([
  [
    "catalog",
    "... on GitHubRepo { teams { slug } } ... on Team { formerSlugs } ... on ServiceEvent { team { id } }",
  ],
  ["monitoring", "... on GitHubRepo { serviceHealth { totalCount } } ... on Team { healthState }"],
])("runs as many statements for many entities as for few: %s", async (name, selection) => {
  const statementsFor = async (count) => {
    const ids = Array.from({ length: count }, (_, index) => index + 1)
    const before = await statementsSoFar(url)
    const answer = await entities(
      name,
      selection,
      ids.flatMap((id) => [repo(id), team(`team-${id}`), event(id)]),
    )
    expect(answer).toEqual({ data: { _entities: expect.objectContaining({ length: 3 * count }) } })
    return (await statementsSoFar(url)) - before
  }
  const forOne = await statementsFor(1)
  expect(forOne).toBeGreaterThan(2)
  expect(await statementsFor(12)).toBeLessThanOrEqual(forOne)
})

it("refuses a team with over 100 former slugs rather than answer from some of them", async () => {
  const healthWith = (length: number) =>
    entities("monitoring", "... on Team { healthState }", [
      { ...team("team-1"), formerSlugs: Array.from({ length }, (_, index) => `old-${index}`) },
    ])
  expect((await healthWith(100)).errors).toBeUndefined()
  expect((await healthWith(101)).errors).toMatchObject([{ extensions: { code: "BAD_USER_INPUT" } }])
})

it("counts each representation towards the cost, however often the text has been let through", async () => {
  const selection = "... on GitHubRepo { serviceHealth(pageSize: 100) { items { id } } }"
  for (let round = 0; round < 12; round++) {
    expect((await entities("monitoring", selection, [repo(1)])).errors).toBeUndefined()
  }
  const { errors } = await entities("monitoring", selection, Array(1500).fill(repo(1)))
  const [entity, page, items] = [10, 10, 1 + 100 * 2]
  const message = expect.stringContaining(
    `a cost of ${100 + 100 + 20_000 + 1500 * (entity + page + items)},`,
  )
  expect(errors).toMatchObject([{ message, extensions: { code: "TOO_COMPLEX", limit: "cost" } }])
})

it.each([
  [["--only", "teams"], /catalog, monitoring/],
  [["--only", "monitoring", "--org", "acme"], /belong to the catalog/],
  [["--only", "catalog", "--org", "acme", "--health-every", "1m"], /belongs to monitoring/],
])("refuses serve %j", async (flags, message) =>
  expect(await repodex(["serve", ...flags], { DATABASE_URL: "wrong" })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
)

it.each(["whole", "catalog", "monitoring"])(
  "links the %s subgraph to Federation 2.4, the first with subscriptions",
  async (name) => {
    const { _service } = await servers[name].data("{ _service { sdl } }")
    expect(_service.sdl).toContain("https://specs.apollo.dev/federation/v2.4")
  },
)
