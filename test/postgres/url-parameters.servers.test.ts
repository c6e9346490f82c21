import { Effect } from "effect"
import { beforeAll, expect, it } from "vitest"
import { connectToDatabase } from "../../src/infrastructure/db/drivers/postgres/pool.ts"
import { unmigratedPostgres } from "../support/databases.ts"
import { repodex } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { open } from "./open.ts"

let url
beforeAll(async () => {
  url = (await unmigratedPostgres()).DATABASE_URL
})

it.each([
  "schema=public&pgbouncer=true&connection_limit=1&pool_timeout=0&statement_cache_size=0",
  "supa=base-pooler.x&workaround=supabase-pooler.vercel&pool_mode=transaction",
  "keepalives=1&keepalives_idle=30&keepalives_interval=10&keepalives_count=5",
  "gssencmode=disable&target_session_attrs=any&fallback_application_name=x&sslmode=",
  "serverVersion=16&charset=utf8&ApplicationName=x&prepareThreshold=0&pool=5",
])("starts with %s, and passes on PostgreSQL's own settings", async (parameters) => {
  const { query, warnings } = await open(
    { DATABASE_URL: `${url}?${parameters}&work_mem=7MB` },
    "host",
  )
  expect(await query("show work_mem")).toEqual([{ work_mem: "7MB" }])
  expect(warnings).toEqual([])
})

it("takes the first schema of JDBC's currentSchema", async () => {
  const { query } = await open({ DATABASE_URL: `${url}?currentSchema=app,public` })
  expect(await query("select current_schema()")).toEqual([{ current_schema: "app" }])
})

it("does not create a mistyped schema for an export", async () => {
  const { status, stderr } = await repodex(["export"], { DATABASE_URL: `${url}?schema=typo` })
  expect([status, stderr]).toEqual([1, expect.stringContaining('Cannot use the schema "typo"')])
  expect(await runSql(url, "select from pg_namespace where nspname = 'typo'")).toEqual([])
})

it("takes a list of hosts", async () => {
  const { host } = new URL(url)
  const { query } = await open({ DATABASE_URL: `${url.replace(host, `${host},${host}`)}?supa=x` })
  expect(await query("select from teams")).toEqual([])
})

it("sets up the pool as the URL says, unless a variable says otherwise", async () => {
  const optionsFor = async (settings) =>
    (await Effect.runPromise(connectToDatabase(settings))).options
  const tuned = `${url}?pgbouncer=true&connection_limit=3&connect_timeout=20`

  expect(await optionsFor({ url })).toMatchObject({ max: 10, prepare: true, connect_timeout: 5 })
  expect(await optionsFor({ url: tuned })).toMatchObject({
    max: 3,
    prepare: false,
    connect_timeout: 20,
  })
  expect(await optionsFor({ url: tuned, poolSize: 7, usesPreparedStatements: true })).toMatchObject(
    { max: 7, prepare: true },
  )
})

it.each([
  ["sslmod=require", /^Cannot connect to DATABASE_URL.*"sslmod"/],
  ["gssencmode=require", /^Cannot connect to DATABASE_URL.*"gssencmode"/],
  ["connection_limit=many", /^The connection_limit in DATABASE_URL must be a whole number/],
])("names what is wrong with %s", (parameter, message) =>
  expect(open({ DATABASE_URL: `${url}?${parameter}` })).rejects.toThrow(message),
)
