import { mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { readMigrationFiles } from "drizzle-orm/migrator"
import { drizzle } from "drizzle-orm/postgres-js"
import { migrate } from "drizzle-orm/postgres-js/migrator"
import { describe, expect, it } from "vitest"
import { packagePath } from "../../src/support/package-files.ts"
import { unmigratedPostgres, scratchDirectory } from "../support/databases.ts"
import { runSql } from "../support/postgres-server.ts"
import { STORED_FORMATS } from "../support/stored-formats.ts"
import { createRole, open } from "./open.ts"

const KNOWN = readMigrationFiles({ migrationsFolder: packagePath("drizzle") }).map(
  ({ folderMillis }) => folderMillis,
)
const released = STORED_FORMATS[0].restorePostgres
const SHARED = "drizzle.__drizzle_migrations"

const timesIn = async ({ DATABASE_URL }, table: string) =>
  (await runSql(DATABASE_URL, `select created_at from ${table} order by 1`)).map((row) =>
    Number(row.created_at),
  )

/** Runs Drizzle's own migrator for an application whose one migration is older than all of ours. */
const migrateOtherApplication = async ({ DATABASE_URL }) => {
  const migrationsFolder = scratchDirectory()
  mkdirSync(join(migrationsFolder, "meta"))
  writeFileSync(
    join(migrationsFolder, "meta/_journal.json"),
    JSON.stringify({ entries: [{ when: 1000, tag: "orders" }] }),
  )
  writeFileSync(join(migrationsFolder, "orders.sql"), "create table orders (id int)")
  const database = drizzle({ connection: { url: DATABASE_URL, onnotice: () => undefined } })
  await migrate(database, { migrationsFolder }).finally(() => database.$client.end())
}

describe.each([
  { kind: "a new database", create: unmigratedPostgres },
  { kind: "a database of release 0.1", create: released },
])("$kind", ({ create }) => {
  it("gets its own history, and a row in the shared one that release 0.1 takes for newer", async () => {
    const env = await create()
    await open(env)
    expect(await timesIn(env, "repodex_migrations")).toEqual(KNOWN)
    expect(await timesIn(env, SHARED)).toEqual([0])
  })

  it("lets another application migrate afterwards, and still opens", async () => {
    const env = await create()
    await open(env)
    await migrateOtherApplication(env)
    expect(await (await open(env)).query("select from orders")).toEqual([])
  })
})

it("takes only its own rows from the shared table", async () => {
  const env = await released()
  await runSql(
    env.DATABASE_URL,
    `insert into ${SHARED} values (50, 'earlier', 1000), (51, 'later', 9999999999999)`,
  )
  await open(env)
  expect(await timesIn(env, "repodex_migrations")).toEqual(KNOWN)
  expect(await runSql(env.DATABASE_URL, `select * from ${SHARED} order by id`)).toEqual([
    { id: 50, hash: "earlier", created_at: "1000" },
    { id: 51, hash: "later", created_at: "9999999999999" },
  ])
})

it("installs beside an application whose history it may not touch", async () => {
  const admin = await unmigratedPostgres()
  const { role, url } = await createRole(admin.DATABASE_URL)
  await runSql(
    admin.DATABASE_URL,
    `create extension pg_trgm; grant create on schema public to ${role}; create schema drizzle;
    create table ${SHARED} as select 'theirs' as hash, 1000 as created_at`,
  )
  await open({ DATABASE_URL: url })
  expect(await timesIn(admin, "repodex_migrations")).toEqual(KNOWN)
  expect(await timesIn(admin, SHARED)).toEqual([1000])
})

it("leaves the rows of a release 0.1 in public to it", async () => {
  const env = await released()
  const before = await timesIn(env, SHARED)
  await open({ DATABASE_URL: `${env.DATABASE_URL}?schema=second` })
  expect(await timesIn(env, "second.repodex_migrations")).toEqual(KNOWN)
  expect(await timesIn(env, SHARED)).toEqual(before)
})

it("gives the tables of an upgrade the rights that were granted on the older ones", async () => {
  const admin = await released()
  const [writer, reader] = [
    await createRole(admin.DATABASE_URL),
    await createRole(admin.DATABASE_URL),
  ]
  await runSql(
    admin.DATABASE_URL,
    `grant select, insert, update, delete on all tables in schema public to ${writer.role};
    grant select on all tables in schema public to ${reader.role}`,
  )
  await open(admin)

  const tablesWithout = async ({ url }, right: string) =>
    (await open({ DATABASE_URL: url })).query(`select tablename from pg_tables
      where schemaname = 'public' and not has_table_privilege(to_regclass('public.' || tablename), '${right}')`)
  expect(await tablesWithout(writer, "delete")).toEqual([])
  expect(await tablesWithout(reader, "select")).toEqual([])
  expect(await tablesWithout(reader, "delete")).toContainEqual({ tablename: "owner_renames" })
})

it("warns once if it starts a new catalog beside one in another schema", async () => {
  const { DATABASE_URL } = await released()
  const beside = { DATABASE_URL: `${DATABASE_URL}?schema=second` }
  expect((await open(beside)).warnings).toEqual([
    expect.stringContaining("the schema public has one"),
  ])
  expect((await open(beside)).warnings).toEqual([])
})
