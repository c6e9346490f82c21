import Fastify from "fastify"
import mercurius from "mercurius"
import { typeDefs, typeOfStatus } from "./api.js"
import { address } from "./settings.js"
import * as statements from "./statements.js"

const resolvers = {
  Query: {
    githubRepo: (_, { id }) => statements.findRepo(id),
    githubRepos: (_, args) => statements.listRepos(args),
  },
  Mutation: { saveGitHubRepo: (_, { input }) => statements.saveRepo(input) },
  ServiceStatus: { resolveType: typeOfStatus },
}

/** The statements drop repeated ids, which is cheaper than the loader's way of serialising each parent. */
const loader = (load) => ({ loader: load, opts: { cache: false } })
const idsOf = (queries) => queries.map(({ obj }) => obj.id)

const loaders = {
  GitHubRepo: {
    teams: loader((queries) => statements.teamsOfRepos(idsOf(queries))),
    serviceHealth: loader(async (queries) =>
      (await statements.healthOfRepos(idsOf(queries))).map((events, index) => {
        const { pageNumber, pageSize } = queries[index].params
        return { items: events.slice((pageNumber - 1) * pageSize, pageNumber * pageSize) }
      }),
    ),
  },
  Team: { members: loader((queries) => statements.membersOfTeams(idsOf(queries))) },
}

await Fastify({ logger: false })
  .register(mercurius, { schema: typeDefs, resolvers, loaders, jit: 1 })
  .listen(address)
