import { sql } from "drizzle-orm"
import { ManagedRuntime } from "effect"
import postgres from "postgres"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { Database } from "../../src/infrastructure/db/query/database.ts"
import { repoJson, restRepo, SAVE_REPO } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { repodex, serve } from "../support/in-process.ts"
import { freePort, runSql } from "../support/postgres-server.ts"
import { serve as serveBuilt } from "../support/repodex.ts"
import { overSse } from "../support/subscriptions.ts"
import { unreliableNetwork } from "./unreliable-network.ts"

const UNAVAILABLE = { errors: [{ extensions: { code: "UNAVAILABLE" } }] }
const CHANGES = "subscription { githubRepoChanged { kind id } }"
const change = (kind, id = null) => ({ data: { githubRepoChanged: { kind, id } } })
const save = (server, id) => server.graphql(SAVE_REPO, { input: repoJson(id) })
const statusOf = async (server, path) => (await fetch(server.url + path)).status

/** Blocks every statement on the table until the returned function is called. */
const lockTable = async (url: string, table: string) => {
  const client = postgres(url, { max: 1 })
  onTestFinished(() => client.end({ timeout: 0 }))
  await client.unsafe(`begin; lock table ${table}`)
  return () => client.unsafe("rollback")
}

const untilBlocked = (url: string, { statements, seconds }) =>
  vi.waitFor(
    async () => {
      const blocked = `select from pg_stat_activity where datname = current_database()
      and wait_event_type = 'Lock' and query_start < now() - interval '${seconds} seconds'`
      expect(await runSql(url, blocked)).toHaveLength(statements)
    },
    { timeout: 15_000, interval: 200 },
  )

describe("a database that falls silent", () => {
  it("is unavailable, and then all recovers, subscriptions too", async () => {
    const network = await unreliableNetwork((await newPostgres()).DATABASE_URL)
    const server = await serve({
      DATABASE_URL: network.url,
      REPODEX_STATEMENT_TIMEOUT: "1",
      REPODEX_POOL_TIMEOUT: "1",
    })
    const changes = await overSse(server.url, CHANGES)

    network.fallSilent()
    expect(
      await Promise.all([
        save(server, 1),
        server.graphql("{ githubRepo(id: 1) { id } }"),
        statusOf(server, "/api/github-repos"),
        statusOf(server, "/readyz"),
        changes.next(),
      ]),
    ).toMatchObject([UNAVAILABLE, UNAVAILABLE, 503, 503, change("RESET")])

    network.recover()
    expect(await changes.next()).toEqual(change("RESET"))
    await vi.waitFor(() => server.data(SAVE_REPO, { input: repoJson(2) }), 15_000)
    expect(await changes.next()).toEqual(change("SAVED", 2))
    expect(await statusOf(server, "/readyz")).toBe(200)
  })

  it("does not keep the server from stopping, even with no statement timeout", async () => {
    const network = await unreliableNetwork((await newPostgres()).DATABASE_URL)
    const server = await serveBuilt({ DATABASE_URL: network.url, REPODEX_STATEMENT_TIMEOUT: "0" })
    await overSse(server.url, CHANGES)
    network.fallSilent()
    expect(await statusOf(server, "/readyz")).toBe(503)
    expect((await server.stop()).status).toBe(0)
  })
})

describe("time limits", () => {
  it("cancel a server's statement, but neither a migration nor a command's", async () => {
    const env = { ...(await newPostgres()), REPODEX_STATEMENT_TIMEOUT: "1" }
    const server = await serve(env)

    const unlockRepos = await lockTable(env.DATABASE_URL, "github_repos")
    expect(await save(server, 1)).toMatchObject(UNAVAILABLE)
    const commands = [
      repodex(["import", "-"], env, JSON.stringify(restRepo(2))),
      repodex(["export"], env),
    ]
    await untilBlocked(env.DATABASE_URL, { statements: 2, seconds: 0 })
    const unlockHistory = await lockTable(env.DATABASE_URL, "repodex_migrations")
    const starting = serve(env)
    await untilBlocked(env.DATABASE_URL, { statements: 3, seconds: 1.5 })
    await Promise.all([unlockRepos(), unlockHistory()])

    expect(await Promise.all(commands)).toMatchObject([{ status: 0 }, { status: 0 }])
    expect(await (await starting).data("{ githubRepos { items { id } } }")).toEqual({
      githubRepos: { items: [{ id: 2 }] },
    })
  })

  it("end the wait for a connection of a full pool", async () => {
    const env = await newPostgres()
    const server = await serve({
      ...env,
      REPODEX_POOL_SIZE: "1",
      REPODEX_POOL_TIMEOUT: "1",
      REPODEX_STATEMENT_TIMEOUT: "0",
    })
    const unlock = await lockTable(env.DATABASE_URL, "github_repos")
    const holdingThePool = save(server, 1)
    await untilBlocked(env.DATABASE_URL, { statements: 1, seconds: 0 })

    expect(await server.graphql("{ teams { totalCount } }")).toMatchObject(UNAVAILABLE)
    await unlock()
    expect(await holdingThePool).toMatchObject({ data: { saveGitHubRepo: { id: 1 } } })
  })

  it("let PostgreSQL end any transaction that is abandoned", async () => {
    const runtime = ManagedRuntime.make(databaseAt({ url: (await newPostgres()).DATABASE_URL }))
    onTestFinished(() => runtime.dispose())
    const { drizzle } = await runtime.runPromise(Database.useSync((database) => database))
    const [limit] = await drizzle.transaction(
      async (transaction) =>
        await transaction.execute(sql`show idle_in_transaction_session_timeout`),
    )
    expect(limit).toEqual({ idle_in_transaction_session_timeout: "30s" })
  })
})

describe("DATABASE_DIRECT_URL", () => {
  it("carries the subscriptions", async () => {
    const env = await newPostgres()
    const server = await serve({
      ...env,
      DATABASE_DIRECT_URL: `${env.DATABASE_URL}?application_name=direct`,
      REPODEX_PREPARED_STATEMENTS: "false",
    })
    const changes = await overSse(server.url, CHANGES)
    await save(server, 1)
    expect(await changes.next()).toEqual(change("SAVED", 1))
    const listeners =
      "select application_name from pg_stat_activity where datname = current_database() and query like 'listen%'"
    expect(await runSql(env.DATABASE_URL, listeners)).toEqual([{ application_name: "direct" }])
  })

  it("stops the start if nothing answers there", async () => {
    const DATABASE_DIRECT_URL = `postgres://127.0.0.1:${await freePort()}/db`
    expect(
      await repodex(["serve"], { ...(await newPostgres()), DATABASE_DIRECT_URL }),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Cannot connect to DATABASE_DIRECT_URL/),
    })
  })
})
