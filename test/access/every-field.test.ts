import { randomUUID } from "node:crypto"
import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
  isUnionType,
} from "graphql"
import { beforeAll, describe, expect, it } from "vitest"
import { newEmbedded } from "../support/databases.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { fillCatalog, importAdvisory } from "../support/fill-catalog.ts"
import { serve, type Server } from "../support/in-process.ts"
import { graphqlClient } from "../support/repodex.ts"
import { overSse } from "../support/subscriptions.ts"
import { AS, TOKENS } from "../support/tokens.ts"

/** All that an anonymous caller may receive. A type that is not named here needs a reader. */
const PUBLIC_TYPES =
  /^(GitHubRepo(Page|Connection|Edge|Facets|Change)?|PageInfo|FacetCount|Node|Viewer)$/
const PUBLIC_REPO_SCALARS =
  `nodeId id owner name fullName url description language stargazersCount forksCount isPrivate createdAt
  updatedAt topics license homepage defaultBranch openIssuesCount isArchived isFork pushedAt goneAt`.split(
    /\s+/,
  )

const PUBLIC_FILTERS =
  `search owners languages licenses topics minStars maxStars pushedAfter pushedBefore
  notPushedSince isPrivate isArchived isFork includeGone`.split(/\s+/)

/** Every other field of `GitHubRepoFilter`, with a value. */
const READERS_FILTERS = {
  team: '"team-1"',
  teams: '["team-1"]',
  hasTeam: "false",
  healthStates: "[UP]",
  hasSnapshot: "false",
  dependsOn: '{ name: "x" }',
  hasFinding: "{}",
  hasAlert: '{ teams: ["team-1"] }',
  hasBlindSpot: "false",
}

const REPO =
  '{ id: 50, owner: "a", name: "b", fullName: "a/b", createdAt: "2024-01-01T00:00:00Z", updatedAt: "2024-01-01T00:00:00Z" }'
const EVENT =
  '{ hostName: "h", serviceName: "s", owningTeamName: "team-1", timestamp: "2024-01-01T00:00:00Z", status: { down: true } }'

/** Valid arguments for each field that needs some. A new such field fails the test until it is here. */
const ARGUMENTS = {
  githubRepo: "id: 1",
  githubRepoByName: 'fullName: "acme/repo-1"',
  team: 'slug: "team-1"',
  advisory: 'id: "TEST-1"',
  alert: "id: 1",
  exposures: 'filter: { advisory: "TEST-1" }',
  packageUsages: 'package: { name: "org.acme:log" }',
  serviceEvent: 'id: "00000000-0000-4000-8000-000000000001"',
  node: 'nodeId: "R2l0SHViUmVwbwAx"',
  package: 'ecosystem: "maven", name: "org.acme:log"',
  service: 'name: "service-1"',
  updateGitHubRepo: "id: 1, patch: {}",
  updateTeam: "id: 1, patch: {}",
  retireService: 'serviceName: "s"',
  saveGitHubRepo: `input: ${REPO}`,
  saveGitHubRepos: `inputs: [${REPO}]`,
  deleteGitHubRepo: "id: 99",
  saveTeam: 'input: { slug: "new", name: "New" }',
  forgetSyncSource: 'source: "health"',
  deleteTeam: "id: 99",
  saveDependencySnapshot: "input: { repoId: 2, manifests: [] }",
  recordServiceEvent: `input: ${EVENT}`,
  recordServiceEvents: `inputs: [${EVENT}]`,
}

const select = (field, inner = "__typename") => {
  const call = field.args.some(isRequiredArgument)
    ? `${field.name}(${ARGUMENTS[field.name]})`
    : field.name
  return isLeafType(getNamedType(field.type)) ? call : `${call} { ${inner} }`
}

const isPublic = (parent, field) => {
  if (parent.name === "GitHubRepoFacets" && field.name === "teams") return false
  const type = getNamedType(field.type)
  if (!isLeafType(type)) return PUBLIC_TYPES.test(type.name)
  return parent.name === "GitHubRepo"
    ? PUBLIC_REPO_SCALARS.includes(field.name)
    : PUBLIC_TYPES.test(parent.name)
}

/** For each field of each type that a query can reach: a shortest query, and whether all of it is public. */
function* queriesFrom(root) {
  const reached = new Map([[root, { wrap: (inner) => `{ ${inner} }`, isOpen: true }]])
  for (const [type, { wrap, isOpen }] of reached) {
    for (const field of Object.values(type.getFields())) {
      const staysOpen = isOpen && isPublic(type, field)
      const name = `${type.name}.${field.name}`
      yield { name, query: wrap(select(field)), isOpen: staysOpen || name === "Viewer.teams" }
      const named = getNamedType(field.type)
      // The viewer of this test is in no team, so a team's fields would never be resolved there.
      if (name === "Viewer.teams") continue
      for (const next of isUnionType(named) ? named.getTypes() : [named]) {
        if (!isObjectType(next) || reached.has(next)) continue
        reached.set(next, {
          wrap: (inner) => wrap(select(field, `... on ${next.name} { ${inner} }`)),
          isOpen: staysOpen,
        })
      }
    }
  }
}

let server: Server, schema
beforeAll(async () => {
  const env = newEmbedded()
  server = await serve({ ...env, ...TOKENS })
  await importAdvisory(env)
  await fillCatalog(graphqlClient(server.url, AS.writer), 2)
  schema = buildClientSchema(await server.data(getIntrospectionQuery()))
})

it("names every filter as public or as a reader's", () =>
  expect(Object.keys(schema.getType("GitHubRepoFilter").getFields()).sort()).toEqual(
    [...PUBLIC_FILTERS, ...Object.keys(READERS_FILTERS)].sort(),
  ))

describe.each([
  { role: "anonymous", onRead: "UNAUTHENTICATED", onWrite: "UNAUTHENTICATED" },
  { role: "reader", onRead: undefined, onWrite: "FORBIDDEN" },
  { role: "writer", onRead: undefined, onWrite: undefined },
])("as $role", ({ role, onRead, onWrite }) => {
  const codeOf = async (query) =>
    (await graphqlClient(server.url, AS[role]).graphql(query)).errors?.[0].extensions.code

  it("every field that a query can reach is open or refused as it should be", async () => {
    const queries = [...queriesFrom(schema.getQueryType())]
    for (const { name, query, isOpen } of queries) {
      expect([name, await codeOf(query)]).toEqual([name, isOpen ? undefined : onRead])
    }
    const walked = new Set(queries.map(({ name }) => name.split(".")[0]))
    const others = Object.values(schema.getTypeMap()).filter(
      (type) => isObjectType(type) && !type.name.startsWith("__") && !walked.has(type.name),
    )
    expect(others.map(String).sort()).toEqual([
      "GitHubRepoChange",
      "Mutation",
      "Subscription",
      "TeamChange",
    ])
  })

  it("every mutation needs a writer", async () => {
    for (const field of Object.values(schema.getMutationType().getFields())) {
      expect([field.name, await codeOf(`mutation { ${select(field)} }`)]).toEqual([
        field.name,
        onWrite,
      ])
    }
  })

  it("every subscription is open or refused as it should be", async () => {
    const root = schema.getSubscriptionType()
    for (const field of Object.values(root.getFields())) {
      const events = await overSse(server.url, `subscription { ${select(field)} }`, AS[role])
      await graphqlClient(server.url, AS.writer).data(
        `mutation { saveGitHubRepo(input: ${REPO}) { id } deleteGitHubRepo(id: 50) recordServiceEvent(input: ${EVENT}) { id } updateTeam(id: 1, patch: { name: "${randomUUID()}" }) { id } }`,
      )
      for (const version of ["2.17.1", "2.9.0"]) {
        const input = snapshotInput(1, { "pom.xml": [`maven org.acme:log ${version}`] })
        if (field.name === "alertChanged")
          await graphqlClient(server.url, AS.writer).data(SAVE_SNAPSHOT, { input })
      }
      expect([field.name, (await events.next()).errors?.[0].extensions.code]).toEqual([
        field.name,
        isPublic(root, field) ? undefined : onRead,
      ])
    }
  })

  it.each(Object.entries(READERS_FILTERS).map(([name, value]) => `${name}: ${value}`))(
    "the filter %s needs a reader",
    async (filter) => {
      for (const field of ["githubRepos", "githubRepoConnection", "githubRepoFacets"]) {
        expect(await codeOf(`{ ${field}(filter: { ${filter} }) { __typename } }`)).toBe(onRead)
      }
    },
  )
})
