// The built `repodex import` against `COPY` of the same rows, and how the memory of import and
// export grows with ten times the repos.
import { createReadStream, createWriteStream } from "node:fs"
import { mkdtemp, rm } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pipeline } from "node:stream/promises"
import postgres from "postgres"
import { toRepoRow } from "../src/infrastructure/db/catalog/rows.ts"
import { repos } from "../src/infrastructure/db/catalog/tables.ts"
import { repoToJson } from "../src/presentation/shared/repo-json.ts"
import { createDatabase, runSql, startPostgres } from "../test/support/postgres-server.ts"
import { copyInto, copyText, mapRows } from "./support/load-rows.ts"
import { madeUpRepos } from "./support/made-up-repos.ts"
import { type Measured, REPODEX, spawnMeasured } from "./support/measured-process.ts"
import { POSTGRES_SETTINGS, printMachine, printTable, verdict } from "./support/report.ts"

const LARGE = Number(process.argv[2] ?? 1_000_000)
const SMALL = LARGE / 10

const server = await startPostgres(POSTGRES_SETTINGS)
const folder = await mkdtemp(join(tmpdir(), "repodex-bench-"))

const repodex = (url: string, ...args: string[]): Promise<Measured> =>
  spawnMeasured([REPODEX, ...args], { DATABASE_URL: url }).measured

const writeFile = async (name: string, chunks: Iterable<string>): Promise<string> => {
  await pipeline(chunks, createWriteStream(join(folder, name)))
  return join(folder, name)
}

function* jsonText(count: number, form: "ndjson" | "array"): Generator<string> {
  const [opening, separator, closing] = form === "array" ? ["[", ",", "]"] : ["", "\n", "\n"]
  let prefix = opening
  for (const repo of madeUpRepos(count)) {
    yield prefix + JSON.stringify(repoToJson(repo))
    prefix = separator
  }
  yield closing
}

/** Runs `fill` on a new, migrated database, and checks that all the repos arrived. */
const inEmptyDatabase = async <A>(count: number, fill: (url: string) => Promise<A>): Promise<A> => {
  const url = await createDatabase(server.url)
  await repodex(url, "migrate")
  await runSql(url, "checkpoint")
  const outcome = await fill(url)
  const [stored] = await runSql(url, "select count(*)::int from github_repos")
  if (stored?.count !== count) throw new Error(`Expected ${count} repos`)
  // Dropped, so that its autovacuum does not slow the next measurement.
  await runSql(server.url, `drop database ${new URL(url).pathname.slice(1)} with (force)`)
  return outcome
}

const timeCopy = async (count: number): Promise<number> => {
  const file = await writeFile("copy.txt", copyText(repos, mapRows(madeUpRepos(count), toRepoRow)))
  return inEmptyDatabase(count, async (url) => {
    const sql = postgres(url, { max: 1 })
    const start = performance.now()
    await copyInto(sql, repos, createReadStream(file))
    const seconds = (performance.now() - start) / 1000
    await sql.end()
    return seconds
  })
}

const measureCommands = async (count: number) => {
  console.error(`Importing and exporting ${count} repos`)
  const lines = await writeFile("repos.ndjson", jsonText(count, "ndjson"))
  const array = await writeFile("repos.json", jsonText(count, "array"))
  return inEmptyDatabase(count, async (url) => ({
    "import, NDJSON": await repodex(url, "import", lines),
    "import again, JSON array": await repodex(url, "import", array),
    "export, NDJSON": await repodex(url, "export"),
    "export, CSV": await repodex(url, "export", "--format", "csv"),
  }))
}

try {
  printMachine()
  const small = new Map(Object.entries(await measureCommands(SMALL)))
  const large = await measureCommands(LARGE)
  const copySeconds = await timeCopy(LARGE)

  printTable(
    [
      "Work",
      `Peak at ${SMALL.toLocaleString("en")}`,
      `Peak at ${LARGE.toLocaleString("en")}`,
      "Ratio",
      "Target",
      "Time",
    ],
    Object.entries(large).map(([work, { peakMegabytes: after, seconds }]) => {
      const before = small.get(work)?.peakMegabytes ?? NaN
      const target = verdict("at most 1.5", after / before <= 1.5)
      return [
        work,
        `${before.toFixed(0)} MB`,
        `${after.toFixed(0)} MB`,
        (after / before).toFixed(2),
        target,
        `${seconds.toFixed(0)} s`,
      ]
    }),
  )
  const ratio = large["import, NDJSON"].seconds / copySeconds
  console.log(
    `COPY takes ${copySeconds.toFixed(0)} s, and the import ${ratio.toFixed(2)} times as long (${verdict("at most 3", ratio <= 3)}).`,
  )
} finally {
  await server.destroy()
  await rm(folder, { recursive: true })
}
