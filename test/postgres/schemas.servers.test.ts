import { describe, expect, it } from "vitest"
import { withAdvisoryLock } from "../../src/infrastructure/db/query/locks.ts"
import { expectToTakeWrites } from "../faults/writers.ts"
import { unmigratedPostgres } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { createRole, open } from "./open.ts"

const newDatabase = async (setUp = "") => {
  const { DATABASE_URL } = await unmigratedPostgres()
  await runSql(DATABASE_URL, setUp)
  return DATABASE_URL
}

const schemasWithTables = async (url: string) =>
  (
    await runSql(
      url,
      `select distinct schemaname from pg_tables
        where schemaname !~ '^(pg_catalog|information_schema|drizzle)$' order by 1`,
    )
  ).map(({ schemaname }) => schemaname)

it("serves from a role's own schema, with no other rights and pg_trgm off the path", async () => {
  const admin = await newDatabase()
  const { role, url } = await createRole(admin)
  await runSql(
    admin,
    `create schema authorization ${role}; drop schema public; create schema extensions;
    create extension pg_trgm schema extensions; grant usage on schema extensions to ${role}`,
  )
  await expectToTakeWrites(await serve({ DATABASE_URL: url }))
  expect(await schemasWithTables(admin)).toEqual([role])
})

it.each([
  ["search_path=catalog", "catalog"],
  ["options=-c%20search_path%3Dcatalog,public", "catalog"],
  ["currentSchema=catalog", "catalog"],
  ["schema=public", "public"],
  ["schema=New%20%22one%22", 'New "one"'],
])("with %s, the tables are in %s", async (parameter, schema) => {
  const url = await newDatabase("create schema catalog")
  const { query } = await open({ DATABASE_URL: `${url}?${parameter}` })
  expect(await query("select from teams")).toEqual([])
  expect(await schemasWithTables(url)).toEqual([schema])
})

it("works in public with pg_trgm off the path", async () => {
  const url = await newDatabase(
    "create schema extensions; create extension pg_trgm schema extensions",
  )
  await open({ DATABASE_URL: url })
  expect(await schemasWithTables(url)).toEqual(["public"])
})

it("stays with its tables when an empty schema comes before them on the path", async () => {
  const url = await newDatabase()
  await open({ DATABASE_URL: url })
  await runSql(url, "create schema postgres")
  await open({ DATABASE_URL: url })
  expect(await schemasWithTables(url)).toEqual(["public"])
})

it("does not take the tables in public of another role for its own", async () => {
  const admin = await newDatabase()
  await open({ DATABASE_URL: admin })
  const { role, url } = await createRole(admin)
  await runSql(admin, `create schema authorization ${role}`)
  await open({ DATABASE_URL: url })
  expect(await schemasWithTables(admin)).toEqual(["public", role])
})

it.each([
  ["", "?search_path=missing", /^The search_path \(missing\) has no schema/],
  ["", "?schema=missing", /^Cannot use the schema "missing" that DATABASE_URL names/],
  ["", "", /^Cannot install pg_trgm. Have an administrator/],
  ["create schema x; create extension pg_trgm schema x", "", /pg_trgm is in the schema x. Grant/],
])("says which right is missing: %s %s", async (setUp, parameters, message) => {
  const { url } = await createRole(await newDatabase(setUp))
  await expect(open({ DATABASE_URL: url + parameters })).rejects.toThrow(message)
})

describe("installations in one database", () => {
  it("take turns at writing only with their own processes, of release 0.1 too", async () => {
    const url = await newDatabase()
    const [inPublic, first, second] = await Promise.all(
      ["public", "first", "second"].map((name) => open({ DATABASE_URL: `${url}?schema=${name}` })),
    )
    const firstAgain = await open({ DATABASE_URL: `${url}?search_path=first,public` })
    const keyOf = ({ drizzle }) =>
      withAdvisoryLock(drizzle, "repoWrites", async (transaction) => {
        const [{ key }] = await transaction.execute(
          `select classid || ' ' || objid as key from pg_locks
            where locktype = 'advisory' and pid = pg_backend_pid()`,
        )
        return key
      })

    const keys = await Promise.all([inPublic, first, second].map(keyOf))
    expect(new Set(keys).size).toBe(3)
    expect(keys[0]).toBe(`${0x52504458} 2`)
    expect(await keyOf(firstAgain)).toBe(keys[1])
  })

  it("start while another one migrates", async () => {
    const url = await newDatabase()
    const [other] = await Promise.all(
      [url, `${url}?schema=ours`].map((DATABASE_URL) => open({ DATABASE_URL })),
    )
    const ours = await withAdvisoryLock(other.drizzle, "migrations", () =>
      open({ DATABASE_URL: `${url}?schema=ours` }),
    )
    expect(await ours.query("select from teams")).toEqual([])
  })
})

it("warns a server whose tables Supabase would serve to anyone", async () => {
  const url = await newDatabase(
    "create role anon; alter default privileges in schema public grant all on tables to anon",
  )
  expect((await open({ DATABASE_URL: url }, "host")).warnings).toEqual([
    expect.stringContaining("The role anon may read"),
  ])
  expect((await open({ DATABASE_URL: `${url}?schema=repodex` }, "host")).warnings).toEqual([
    expect.stringContaining("Starting a new, empty catalog"),
  ])
})
