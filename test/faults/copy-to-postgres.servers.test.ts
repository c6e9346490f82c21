import { cpSync, existsSync } from "node:fs"
import { join } from "node:path"
import { PGlite } from "@electric-sql/pglite"
import { pg_trgm } from "@electric-sql/pglite/contrib/pg_trgm"
import { beforeAll, expect, it } from "vitest"
import {
  newEmbedded,
  newPostgres,
  scratchDirectory,
  unmigratedPostgres,
} from "../support/databases.ts"
import { repodex, serve } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { repodex as repodexBuilt } from "../support/repodex.ts"
import { STORED_FORMATS } from "../support/stored-formats.ts"
import { expectToTakeWrites } from "./writers.ts"

const stored = STORED_FORMATS.at(-1)
const copy = (...envs) => repodex(["copy-to-postgres"], Object.assign({}, ...envs))
const refusal = (start: string) => ({
  status: 1,
  stdout: "",
  stderr: expect.stringMatching(new RegExp(`^${start}.*\n$`)),
})

const alter = async ({ REPODEX_DATA_DIR }, statements: string) => {
  const client = await PGlite.create(join(REPODEX_DATA_DIR, "pgdata"), { extensions: { pg_trgm } })
  await client.exec(statements)
  await client.close()
}

/** A table that no code knows of, which sorts before the one it refers to. */
const NOTES = "create table a_notes (team_id bigint references teams, note text)"

let source, withoutNotes
beforeAll(async () => {
  source = stored.restoreEmbedded()
  await repodex(["migrate"], source)
  withoutNotes = { REPODEX_DATA_DIR: scratchDirectory() }
  cpSync(source.REPODEX_DATA_DIR, withoutNotes.REPODEX_DATA_DIR, { recursive: true })
  await alter(
    source,
    `${NOTES}; insert into a_notes select 1, n from generate_series(1, 4500) as n`,
  )
})

const newTarget = async () => {
  const target = await newPostgres()
  await runSql(target.DATABASE_URL, NOTES)
  return target
}

it("copies every table, leaves the source as it was, and the copy takes new writes", async () => {
  const target = await newTarget()
  expect(await copy(source, target)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("github_repos: 5 rows\n"),
  })
  expect(
    await runSql(target.DATABASE_URL, "select count(distinct note)::int from a_notes"),
  ).toEqual([{ count: 4500 }])

  const [original, copied] = await Promise.all([serve(source), serve(target)])
  expect(await copied.data(stored.query)).toEqual(stored.answers)
  expect(await original.data(stored.query)).toEqual(stored.answers)
  await expectToTakeWrites(copied)

  expect(await copy(source, await newPostgres())).toEqual(
    refusal("Another Repodex process is using"),
  )
  await original.stop()
  expect(await copy(source, target)).toEqual(refusal("DATABASE_URL must name an empty database"))
})

it("migrates a new target", async () =>
  expect(
    await repodexBuilt(["copy-to-postgres"], { ...newEmbedded(), ...(await unmigratedPostgres()) }),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("teams: 0 rows\n"),
  }))

it("copies into a schema other than public", async () => {
  const { DATABASE_URL } = await unmigratedPostgres()
  const target = { DATABASE_URL: `${DATABASE_URL}?schema=Catalog` }
  expect(await copy(withoutNotes, target)).toMatchObject({ status: 0 })

  const copied = await serve(target)
  expect(await copied.data(stored.query)).toEqual(stored.answers)
  await expectToTakeWrites(copied)
  expect(await runSql(DATABASE_URL, "select from pg_tables where schemaname = 'public'")).toEqual(
    [],
  )
})

it("leaves nothing in the target if rows go missing", async () => {
  const target = await newTarget()
  await runSql(target.DATABASE_URL, "create rule lose as on insert to a_notes do instead nothing")
  expect(await copy(source, target)).toEqual(refusal("Cannot copy.* 4500 rows in a_notes"))
  expect(await runSql(target.DATABASE_URL, "select from github_repos")).toEqual([])
})

it("refuses a source of an older release rather than change it", async () => {
  const older = newEmbedded()
  await alter(
    older,
    "delete from repodex_migrations where created_at > (select min(created_at) from repodex_migrations)",
  )
  expect(await copy(older, await newPostgres())).toEqual(
    refusal("The embedded database is of an older release"),
  )
})

it("refuses a missing source or target, and creates neither", async () => {
  const missing = { REPODEX_DATA_DIR: join(scratchDirectory(), "typo") }
  expect(await copy(missing, await newPostgres())).toEqual(refusal("There is no embedded database"))
  expect(existsSync(missing.REPODEX_DATA_DIR)).toBe(false)
  expect(await copy(source)).toEqual(refusal("Set DATABASE_URL"))
})
