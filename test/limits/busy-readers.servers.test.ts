import postgres from "postgres"
import { expect, it, onTestFinished, vi } from "vitest"
import { RUNS_BEFORE_COMPILING } from "../../src/presentation/graphql/plugins/compiled/compiled-queries.ts"
import { repoJson } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { JSON_TYPE, rawRequest } from "../support/raw-request.ts"

const SAVE = "mutation ($input: GitHubRepoInput!) { saveGitHubRepo(input: $input) { id } }"

// The result is looked up after the write, in a batch that readers' look-ups could share.
const UPDATE = "mutation { updateGitHubRepo(id: 1, patch: { topics: [] }) { id teams { slug } } }"

/** A server whose readers have 30 statements to send, none of which ends before the test does. */
const withStuckReaders = async (poolSize: number, readerShare: number) => {
  const env = await newPostgres()
  const server = await serve({
    ...env,
    REPODEX_POOL_SIZE: String(poolSize),
    REPODEX_POOL_TIMEOUT: "0",
    REPODEX_STATEMENT_TIMEOUT: "0",
  })
  await server.data(SAVE, { input: repoJson(1) })

  const sql = postgres(env.DATABASE_URL, { max: 1 })
  await sql.unsafe("begin; lock table service_states")
  const reads = Array.from({ length: 30 }, () => server.graphql("{ services { items { name } } }"))
  onTestFinished(async () => {
    await sql.end()
    await Promise.all(reads)
  })
  const blocked = () =>
    sql`select from pg_locks where not granted and relation = 'service_states'::regclass
      and database = (select oid from pg_database where datname = current_database())`
  await vi.waitFor(async () => expect(await blocked()).toHaveLength(readerShare), 10_000)
  return { ...server, blocked }
}

it.each([
  [10, 8],
  [2, 1],
])("leaves writes and probes room in a pool of %i", async (poolSize, readerShare) => {
  const server = await withStuckReaders(poolSize, readerShare)
  const waitingLookUp = server.graphql("{ githubRepo(id: 1) { teams { slug } } }")

  for (let run = 0; run < 2 * RUNS_BEFORE_COMPILING; run++) {
    expect(await server.data(UPDATE)).toEqual({ updateGitHubRepo: { id: 1, teams: [] } })
  }
  const body = JSON.stringify(repoJson(2))
  const saved = await rawRequest(`${server.url}/api/github-repos`, "POST", JSON_TYPE, body)
  expect(saved.status).toBe(200)
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200)

  expect(await server.blocked()).toHaveLength(readerShare)
  expect(await Promise.race([waitingLookUp, "waits"])).toBe("waits")
})

it("cancels a reader's statement for a write or a probe in a pool of 1", async () => {
  const server = await withStuckReaders(1, 1)
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200)
  expect(await server.data(SAVE, { input: repoJson(2) })).toEqual({ saveGitHubRepo: { id: 2 } })
})
