import { execFile } from "node:child_process"
import { readdirSync } from "node:fs"
import { promisify } from "node:util"
import { beforeAll, expect, it } from "vitest"
import { TABS } from "../../src/presentation/graphql/graphiql/tabs.ts"
import { scratchDirectory, unmigratedPostgres } from "../support/databases.ts"
import { serve, type Server } from "../support/in-process.ts"
import { codeBlocks, PAGES } from "../support/manual.ts"
import { runSql } from "../support/postgres-server.ts"
import { expectToFindSomething } from "./empty-fields.ts"

const DEFAULT_URL = "http://127.0.0.1:4000"

const curls = PAGES.flatMap((page) =>
  codeBlocks(page).flatMap(({ code }, index) =>
    (code.match(/^curl (?:.*\\\n)*.*/gm) ?? []).map((command) => ({
      name: `block ${index + 1} of ${page}`,
      command,
    })),
  ),
)

let env, demo: Server
beforeAll(async () => {
  env = { ...(await unmigratedPostgres()), REPODEX_DATA_DIR: scratchDirectory() }
  demo = await serve(env, ["--demo"])
})

it("the manual has examples with curl", () => expect(curls).not.toEqual([]))

it.each(curls)("curl in $name finds something", async ({ command }) => {
  expect(command.match(/\w+:\/\/[^/]+/g)).toEqual([DEFAULT_URL])
  const script = command.replace(DEFAULT_URL, demo.url).replace("curl", "curl -q --fail")
  const env = { PATH: process.env.PATH }
  const { stdout } = await promisify(execFile)("sh", ["-c", script], { env })
  const answer = JSON.parse(stdout)
  // REST selects no fields, so its repos may have empty ones.
  expectToFindSomething(answer.items ? { totalCount: answer.totalCount } : answer)
})

it("the demo touches neither of the user's databases", async () => {
  await demo.data(TABS.SaveRepo)
  expect(readdirSync(env.REPODEX_DATA_DIR)).toEqual([])
  expect(
    await runSql(
      env.DATABASE_URL,
      "select from pg_tables where schemaname in ('public', 'drizzle')",
    ),
  ).toEqual([])
})
