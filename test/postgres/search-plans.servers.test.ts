import { beforeAll, expect, it } from "vitest"
import { newPostgres } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"

const ROWS = 10_000

let server, sql
beforeAll(async () => {
  const env = await newPostgres()
  sql = (statement: string) => runSql(env.DATABASE_URL, statement)
  const names = `select 'x' || left(md5(n::text), 9) as name from generate_series(1, ${ROWS}) as n`
  await sql(`create extension pg_stat_statements;
    insert into package_tallies select name, 'npm', name, 1 from (${names}) as names;
    insert into service_states select name, 'UP' from (${names}) as names`)
  await sql("vacuum analyze package_tallies, service_states")
  server = await serve(env)
})

it.each([
  { table: "package_tallies", column: "name_key", list: "packages(search: $word, pageSize: 2)" },
  {
    table: "service_states",
    column: "name",
    list: "services(filter: { search: $word }, pageSize: 2)",
  },
])("a search of $table for a rare name reads few pages", async ({ table, column, list }) => {
  // The planner takes a name that its histogram happens to hold for one row in a hundred.
  const [{ word }] = await sql(`select (histogram_bounds::text::text[])[50] as word
    from pg_stats where tablename = '${table}' and attname = '${column}'`)
  const query = `query ($word: String) { found: ${list} { items { name } } }`
  expect(await server.data(query, { word })).toEqual({ found: { items: [{ name: word }] } })

  const [{ pages }] = await sql(`select sum(shared_blks_hit + shared_blks_read)::int as pages
    from pg_stat_statements join pg_database on oid = dbid
    where datname = current_database() and query like '%from "${table}"%'`)
  expect(pages).toBeLessThan(100)
})
