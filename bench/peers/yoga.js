// Yoga and Drizzle with their defaults: no JIT, no loaders, no named statements.
import { createServer } from "node:http"
import { desc, eq, isNull, sql } from "drizzle-orm"
import { drizzle } from "drizzle-orm/postgres-js"
import { createSchema, createYoga } from "graphql-yoga"
import postgres from "postgres"
import { keysOf, typeDefs, typeOfStatus } from "./api.js"
import { address, databaseUrl, poolSize } from "./settings.js"
import { latestEvents, members, repos, teamRepos, teams } from "./yoga-tables.js"

const db = drizzle(postgres(databaseUrl, { max: poolSize }), { casing: "snake_case" })

const NEW_REPO = { topics: [], topicKeys: [], openIssuesCount: 0, isArchived: false, isFork: false }

const pageOf = async (query, { pageNumber, pageSize }) => ({
  items: await query.limit(pageSize).offset((pageNumber - 1) * pageSize),
})

const resolvers = {
  Query: {
    githubRepo: async (_, { id }) => (await db.select().from(repos).where(eq(repos.id, id)))[0],
    githubRepos: (_, args) =>
      pageOf(
        db
          .select()
          .from(repos)
          .where(isNull(repos.goneAt))
          .orderBy(desc(repos.createdAt), desc(repos.id)),
        args,
      ),
  },
  Mutation: {
    saveGitHubRepo: async (_, { input: { createdAt, ...input } }) => {
      const row = { ...input, ...keysOf(input), goneAt: null }
      const searchText = sql`lower(array_to_string(excluded.search_text || ${repos.topics}, e'\\n'))`
      const [saved] = await db
        .insert(repos)
        .values({ ...NEW_REPO, ...row, createdAt })
        .onConflictDoUpdate({ target: repos.id, set: { ...row, searchText } })
        .returning()
      return saved
    },
  },
  GitHubRepo: {
    teams: async (repo) =>
      await db
        .select({ id: teams.id, slug: teams.slug, name: teams.name })
        .from(teams)
        .innerJoin(teamRepos, eq(teamRepos.teamId, teams.id))
        .where(eq(teamRepos.repoId, repo.id))
        .orderBy(teams.slugKey),
    serviceHealth: (repo, args) =>
      pageOf(
        db
          .select()
          .from(latestEvents)
          .where(eq(latestEvents.repoId, repo.id))
          .orderBy(latestEvents.serviceName, latestEvents.hostName),
        args,
      ),
  },
  Team: {
    members: async (team) =>
      await db.select().from(members).where(eq(members.teamId, team.id)).orderBy(members.position),
  },
  ServiceStatus: { __resolveType: typeOfStatus },
}

createServer(createYoga({ schema: createSchema({ typeDefs, resolvers }) })).listen(address)
