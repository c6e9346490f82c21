import { readdirSync, renameSync, writeFileSync } from "node:fs"
import { sql } from "drizzle-orm"
import { ManagedRuntime } from "effect"
import { beforeAll, beforeEach, expect, it, onTestFinished, vi } from "vitest"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { Database } from "../../src/infrastructure/db/query/database.ts"
import { repoJson, restRepo, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded, scratchDirectory, scratchFile } from "../support/databases.ts"
import { repodex, serve, type Server } from "../support/repodex.ts"
import { overSse } from "../support/subscriptions.ts"

interface DiskState {
  readonly freeMegabytes: number
  /** The code with which every write fails. */
  readonly writeError?: string
}

const ROOMY = { freeMegabytes: 1000 }
const DISK_FULL = "the disk is full: REPODEX_DATA_DIR needs 16 MB of free space"

const env = {
  ...newEmbedded(),
  DISK_STATE: scratchFile("disk.json", JSON.stringify(ROOMY)),
  NODE_OPTIONS: `--import=${new URL("failing-disk.js", import.meta.url).href}`,
}
const setDisk = (state: DiskState) => {
  writeFileSync(`${env.DISK_STATE}.new`, JSON.stringify(state))
  renameSync(`${env.DISK_STATE}.new`, env.DISK_STATE)
}

let server: Server
beforeAll(async () => {
  server = await serve(env)
})
beforeEach(() => setDisk(ROOMY))

const acknowledged: number[] = []
let lastId = 0

/** Resolves to the error's code, if there is one. */
const save = async () => {
  const id = ++lastId
  const { errors } = await server.graphql(SAVE_REPO, { input: repoJson(id) })
  if (!errors) acknowledged.push(id)
  return errors?.[0].extensions.code
}

const storedIds = async () => {
  const { githubRepos } = await server.data("{ githubRepos { items { id } } }")
  return githubRepos.items.map(({ id }) => id).sort((a, b) => a - b)
}

const statusOf = async (path: string) => (await fetch(server.url + path)).status

const logged = (text: string) =>
  server.output.stderr.split("\n").filter((line) => line.includes(text))

const open = async (location) => {
  const runtime = ManagedRuntime.make(databaseAt(location))
  onTestFinished(() => runtime.dispose())
  return (await runtime.runPromise(Database.useSync((database) => database))).drizzle
}

it("refuses writes but serves reads while the disk is nearly full", async () => {
  expect(await save()).toBeUndefined()
  setDisk({ freeMegabytes: 14 })

  expect(await save()).toBe("UNAVAILABLE")
  expect(await storedIds()).toEqual(acknowledged)
  await vi.waitFor(() => expect(logged(DISK_FULL)).toHaveLength(1))

  setDisk(ROOMY)
  expect(await save()).toBeUndefined()
})

it.each([
  ["through a server", () => env],
  ["alone", () => ({ ...env, ...newEmbedded() })],
])("ends an import on a full disk with one line: %s", async (_, environment) => {
  setDisk({ freeMegabytes: 14 })
  expect(await repodex(["import", "-"], environment(), JSON.stringify(restRepo(99)))).toMatchObject(
    {
      status: 1,
      stderr: `Database error: ${DISK_FULL} (53100)\n`,
    },
  )
})

it("does not begin to create a database that would not fit", async () => {
  setDisk({ freeMegabytes: 30 })
  const REPODEX_DATA_DIR = scratchDirectory()
  const { status, stderr } = await repodex(["migrate"], { ...env, REPODEX_DATA_DIR })
  expect([status, readdirSync(REPODEX_DATA_DIR)]).toEqual([1, ["lock"]])
  expect(stderr).toMatch(/^Cannot open .* needs 56 MB of free space\n$/)
})

it("recovers, subscriptions included, after PostgreSQL has died of a failed write", async () => {
  const changes = await overSse(server.url, "subscription { githubRepoChanged { kind id } }")
  setDisk({ ...ROOMY, writeError: "ENOSPC" })

  expect(await save()).toBe("UNAVAILABLE")
  await vi.waitFor(() => expect(logged("No space left on device")).toHaveLength(1))
  // This one meets a restart that fails.
  expect(await save()).toBe("UNAVAILABLE")
  expect([await statusOf("/healthz"), await statusOf("/readyz")]).toEqual([200, 503])

  setDisk(ROOMY)
  await vi.waitFor(async () => expect(await statusOf("/readyz")).toBe(200), 30_000)
  expect(await save()).toBeUndefined()
  expect(await storedIds()).toEqual(acknowledged)
  expect([await changes.next(), await changes.next()]).toMatchObject([
    { data: { githubRepoChanged: { kind: "RESET" } } },
    { data: { githubRepoChanged: { id: lastId } } },
  ])
})

it("runs no part of a transaction after the crash that ended it", async () => {
  const drizzle = await open({ directory: newEmbedded().REPODEX_DATA_DIR, role: "guest" })
  const crashed = drizzle.transaction(async (transaction) => {
    await transaction.execute(sql`set exit_on_error = on`)
    await transaction.execute(sql`select 1 / 0`).catch(() => null)
    await transaction.execute(sql`create table leftover ()`)
  })
  await expect(crashed).rejects.toMatchObject({ cause: { code: "57P02" } })
  expect(await drizzle.execute(sql`select to_regclass('leftover') as found`)).toEqual([
    { found: null },
  ])
})

it("does not take a value in PostgreSQL's log for a crash", async () => {
  const drizzle = await open({ directory: env.REPODEX_DATA_DIR, role: "guest" })
  const value = "\n2024-01-01 12:00:00.000 UTC [42] PANIC:  made up"
  await expect(drizzle.execute(sql`select ${value}::text::int`)).rejects.toMatchObject({
    cause: { code: "22P02" },
  })
})

it("answers /healthz and obeys SIGTERM during a statement that never ends", async () => {
  expect(await save()).toBeUndefined()
  const drizzle = await open({ directory: env.REPODEX_DATA_DIR, role: "guest" })
  const endless = drizzle.execute(sql`do 'begin loop end loop; end'`).catch(({ cause }) => cause)
  await vi.waitFor(async () => expect(await statusOf("/readyz")).toBe(503), 30_000)

  expect(await statusOf("/healthz")).toBe(200)
  expect((await server.stop()).status).toBe(0)
  expect(await endless).toMatchObject({ code: "CONNECTION_CLOSED" })

  server = await serve(env)
  expect(await storedIds()).toEqual(acknowledged)
})
