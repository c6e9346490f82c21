import { mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { readMigrationFiles } from "drizzle-orm/migrator"
import { migrate } from "drizzle-orm/postgres-js/migrator"
import { describe, expect, it } from "vitest"
import { packagePath } from "../../src/support/package-files.ts"
import { newPostgres, scratchDirectory } from "../support/databases.ts"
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
const migrateOtherApplication = async (drizzle) => {
  const migrationsFolder = scratchDirectory()
  mkdirSync(join(migrationsFolder, "meta"))
  writeFileSync(
    join(migrationsFolder, "meta/_journal.json"),
    JSON.stringify({ entries: [{ when: 1000, tag: "orders" }] }),
  )
  writeFileSync(join(migrationsFolder, "orders.sql"), "create table orders (id int)")
  await migrate(drizzle, { migrationsFolder })
}

describe.each([
  { kind: "a new database", create: newPostgres },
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
    await migrateOtherApplication((await open(env)).drizzle)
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
  const admin = await newPostgres()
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

it("starts under a role whose rights were granted before the upgrade", async () => {
  const admin = await released()
  const { role, url } = await createRole(admin.DATABASE_URL)
  await runSql(admin.DATABASE_URL, `grant select on all tables in schema public to ${role}`)
  await open(admin)
  const { query } = await open({ DATABASE_URL: url })
  expect(await query("select from github_repos")).toHaveLength(4)
})
