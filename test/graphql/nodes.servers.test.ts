import { buildClientSchema, getIntrospectionQuery, isObjectType } from "graphql"
import { beforeAll, expect, it } from "vitest"
import { packValues } from "../../src/domain/shared/opaque-text.ts"
import { newPostgres } from "../support/databases.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { fillCatalog, importAdvisory } from "../support/fill-catalog.ts"
import { serve } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { graphqlClient } from "../support/repodex.ts"
import { AS, TOKENS } from "../support/tokens.ts"

const EVERY_KIND = `{
  githubRepo(id: 1) { ...Id
    teams { ...Id members { ...Id } }
    dependencySnapshot { ...Id manifests { ...Id } }
    serviceHealth { items { ...Id instance { ...Id service { ...Id } } } }
  }
  packages { items { ...Id } }
  advisories { items { ...Id } }
  alerts(pageSize: 1) { items { ...Id } }
  syncStatus { ...Id }
} fragment Id on Node { __typename nodeId }`

const FIND = "query ($nodeId: ID!) { node(nodeId: $nodeId) { __typename nodeId } }"

const nodesIn = (value) =>
  value && typeof value === "object"
    ? [
        ...(value.nodeId ? [{ __typename: value.__typename, nodeId: value.nodeId }] : []),
        ...Object.values(value).flatMap(nodesIn),
      ]
    : []

let anonymous, writer, nodes
beforeAll(async () => {
  const env = await newPostgres()
  anonymous = await serve({ ...env, ...TOKENS, GITHUB_API_URL: "http://127.0.0.1:9/api/v3" })
  writer = graphqlClient(anonymous.url, AS.writer)
  await Promise.all([importAdvisory(env), fillCatalog(writer, 2)])
  await runSql(
    env.DATABASE_URL,
    "insert into sync_sources (name, kind) values ('health', 'health')",
  )
  nodes = nodesIn(await writer.data(EVERY_KIND))
})

it("finds a node of every type by its id, which no other node has", async () => {
  const schema = buildClientSchema(await writer.data(getIntrospectionQuery()))
  const types = schema.getPossibleTypes(schema.getType("Node")).map(String)
  expect(nodes.map(({ __typename }) => __typename).sort()).toEqual(types.sort())
  expect(new Set(nodes.map(({ nodeId }) => nodeId)).size).toBe(nodes.length)
  for (const node of nodes) expect(await writer.data(FIND, node)).toEqual({ node })

  const withId = Object.values(schema.getTypeMap()).filter(
    (type) => isObjectType(type) && String(type.getFields().id?.type).endsWith("!"),
  )
  // An alert's event never changes, and its id only gives its order.
  expect(withId.map(String).filter((type) => !types.includes(type))).toEqual(["AlertEvent"])
})

it("reads what is selected of a node", async () => {
  const nodeId = packValues(["GitHubRepo", "1"])
  expect(
    await anonymous.data(`{ node(nodeId: "${nodeId}") { ... on GitHubRepo { url } } }`),
  ).toEqual({
    node: { url: "http://127.0.0.1:9/acme/repo-1" },
  })
})

it("keeps the ids of a snapshot and its manifest when they are saved again", async () => {
  await writer.data(SAVE_SNAPSHOT, {
    input: snapshotInput(1, { "pom.xml": ["maven org.acme:log 2.8.0"] }),
  })
  expect(nodesIn(await writer.data(EVERY_KIND))).toEqual(nodes)
})

it("shows an anonymous caller no node but a public repo", async () => {
  for (const node of nodes) {
    const { errors } = await anonymous.graphql(FIND, node)
    expect([node.__typename, errors?.[0].extensions.code]).toEqual([
      node.__typename,
      node.__typename === "GitHubRepo" ? undefined : "UNAUTHENTICATED",
    ])
  }
  await writer.data("mutation { updateGitHubRepo(id: 2, patch: { isPrivate: true }) { id } }")
  expect(await anonymous.data(FIND, { nodeId: packValues(["GitHubRepo", "2"]) })).toEqual({
    node: null,
  })
})

it("gives null for what does not exist, and an error for what is no node's id", async () => {
  for (const key of [
    ["Team", "404"],
    ["TeamMember", "1", "404"],
    ["Manifest", "1", "none"],
    ["SyncStatus", "none"],
  ]) {
    expect(await writer.data(FIND, { nodeId: packValues(key) })).toEqual({ node: null })
  }
  const malformed = [["constructor"], ["Team"], ["Team", "x"], ["ServiceEvent", "1"]].map(
    packValues,
  )
  for (const nodeId of ["", "1", "%", ...malformed]) {
    const { errors } = await writer.graphql(FIND, { nodeId })
    expect(errors[0].extensions).toMatchObject({ code: "BAD_USER_INPUT", field: "nodeId" })
  }
})
