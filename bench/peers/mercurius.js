// Repodex's schema, served by hand on Repodex's tables and indexes. Only what the screens select is
// resolved, no token is checked, and no change is announced.
import { readdirSync, readFileSync } from "node:fs"
import Fastify from "fastify"
import { GraphQLScalarType } from "graphql"
import mercurius from "mercurius"
import { selectedColumns } from "./columns.js"
import { countFacet, countRepos, selectConnection, selectPage } from "./lists.js"
import { healthOfRepos, membersOfTeams, teamsOfRepos } from "./relations.js"
import { findRepo, saveRepo } from "./repos.js"

const schemaFolder = new URL("../../schema/", import.meta.url)
const schema = readdirSync(schemaFolder)
  .filter((file) => file.endsWith(".graphqls"))
  .map((file) => readFileSync(new URL(file, schemaFolder), "utf8"))
  .join("\n")

const STATUS_TYPES = { UP: "ServiceUp", WARNING: "ServiceWarning", DOWN: "ServiceDown" }

const resolvers = {
  Query: {
    githubRepo: (_, { id }, __, info) => findRepo(selectedColumns(info), id),
    githubRepos: (_, args) => args,
    githubRepoConnection: (_, args, __, info) => selectConnection(selectedColumns(info), args),
    githubRepoFacets: (_, args) => args,
  },
  Mutation: { saveGitHubRepo: (_, { input }, __, info) => saveRepo(selectedColumns(info), input) },
  GitHubRepoPage: {
    items: (args, _, __, info) => selectPage(selectedColumns(info), args),
    totalCount: ({ filter }) => countRepos(filter),
  },
  GitHubRepoConnection: {
    edges: ({ nodes, cursorOf }) => nodes.map((node) => ({ node, cursorOf })),
    pageInfo: (connection) => connection,
  },
  GitHubRepoEdge: { cursor: ({ node, cursorOf }) => cursorOf(node) },
  PageInfo: { endCursor: ({ nodes, cursorOf }) => (nodes[0] ? cursorOf(nodes.at(-1)) : null) },
  GitHubRepoFacets: {
    owners: (args) => countFacet("owners", args),
    languages: (args) => countFacet("languages", args),
    licenses: (args) => countFacet("licenses", args),
    topics: (args) => countFacet("topics", args),
  },
  ServiceStatus: { resolveType: ({ state }) => STATUS_TYPES[state] },
  Long: new GraphQLScalarType({ name: "Long", serialize: Number }),
}

/** The statements drop repeated ids, which is cheaper than the loader's way of serialising each parent. */
const loader = (load) => ({ loader: load, opts: { cache: false } })
const idsOf = (queries) => queries.map(({ obj }) => obj.id)

const loaders = {
  GitHubRepo: {
    teams: loader((queries) => teamsOfRepos(idsOf(queries))),
    serviceHealth: loader(async (queries) =>
      (await healthOfRepos(idsOf(queries))).map((events, index) => {
        const { pageNumber, pageSize } = queries[index].params
        return { items: events.slice((pageNumber - 1) * pageSize, pageNumber * pageSize) }
      }),
    ),
  },
  Team: { members: loader((queries) => membersOfTeams(idsOf(queries))) },
}

await Fastify({ logger: false })
  .register(mercurius, { schema, resolvers, loaders, jit: 1 })
  .listen({ host: "127.0.0.1", port: Number(process.env.PORT) })
