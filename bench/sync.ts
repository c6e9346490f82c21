// The built `sync` and `serve --org` against a stand-in GitHub with a large organisation: how many
// requests and how much memory a round takes, what a second one writes, and what a kill changes.
import { setTimeout } from "node:timers/promises"
import { TOKEN } from "../test/support/github/model.ts"
import { listenAsGitHub } from "../test/support/github/server.ts"
import { createDatabase, runSql, startPostgres } from "../test/support/postgres-server.ts"
import { madeUpOrg, ORG_SIZE } from "./support/made-up-org.ts"
import { REPODEX, spawnMeasured } from "./support/measured-process.ts"
import { printMachine, printTable, verdict } from "./support/report.ts"

const SYNC = ["sync", "--org", "acme", "--teams"]
const REPORTS = 1500

/** The rows of each table as a client would compare them: ids that the catalog gives are left out. */
const CONTENT = {
  github_repos: "stored::text",
  teams: "(slug, version, name, description)::text",
  team_members: "((select slug from teams where id = team_id), position, name, email)::text",
  team_repos: "((select slug from teams where id = team_id), repo_id, source)::text",
}

const postgres = await startPostgres()
const { github, close } = await listenAsGitHub([])
Object.assign(github, madeUpOrg())

const start = (url: string, args: readonly string[]): ReturnType<typeof spawnMeasured> => {
  github.requests = []
  const env = { DATABASE_URL: url, GITHUB_API_URL: github.url, GITHUB_TOKEN: TOKEN, PORT: "0" }
  return spawnMeasured([REPODEX, ...args], { ...env, OSV_URL: "off", REPODEX_LOG_LEVEL: "warn" })
}

const select = async (url: string, query: string): Promise<string[]> =>
  (await runSql(url, query)).map((row) => String(Object.values(row)[0]))

const rowsOf = async (url: string, withWriter = false): Promise<Set<string>> => {
  const queries = Object.entries(CONTENT).map(
    ([table, row]) => `select ${withWriter ? "xmin::text || " : ""}${row} from ${table} as stored`,
  )
  return new Set(await select(url, queries.join(" union all ")))
}

const countDifferences = (left: Set<string>, right: Set<string>): number =>
  [...left, ...right].filter((row) => !left.has(row) || !right.has(row)).length

const until = async (condition: () => Promise<boolean>): Promise<void> => {
  const deadline = Date.now() + 300_000
  while (!(await condition().catch(() => false))) {
    if (Date.now() > deadline) throw new Error("Gave up waiting")
    await setTimeout(20)
  }
}

/** Kills one run while it lists repos, and one each while it writes teams and owners. */
const syncWithKills = async (url: string): Promise<void> => {
  const isWriting = (table: string) => async (): Promise<boolean> => {
    const locks = `select from pg_locks where mode = 'RowExclusiveLock' and relation = '${table}'::regclass`
    return (await runSql(url, locks)).length > 0
  }
  const isListing = (): Promise<boolean> => Promise.resolve(github.requests.length >= 25)
  for (const moment of [isListing, isWriting("team_members"), isWriting("team_repos")]) {
    const { child, measured } = start(url, SYNC)
    await until(moment)
    child.kill("SIGKILL")
    await measured.catch(() => undefined)
  }
  await start(url, SYNC).measured
}

const serveOneRound = async (url: string): Promise<number> => {
  // Each report takes one request and one poll.
  github.sbomsLeft = 2 * REPORTS
  const { child, measured } = start(url, ["serve", "--org", "acme"])
  const done = "select from sync_sources where last_succeeded_at is not null"
  await until(async () => (await setTimeout(500).then(() => runSql(url, done))).length === 4)
  child.kill()
  return (await measured).peakMegabytes
}

try {
  printMachine()
  const url = await createDatabase(postgres.url)
  const first = await start(url, SYNC).measured
  const requests = github.requests.length
  const [owned] = await select(url, "select count(distinct repo_id) from team_repos")
  if (Number(owned) !== ORG_SIZE.repos * 0.8) throw new Error(`${owned ?? 0} repos have an owner`)

  const before = await rowsOf(url, true)
  await start(url, SYNC).measured
  const counted = github.requests.filter(({ status }) => status !== 304).length
  const written = countDifferences(before, await rowsOf(url, true))

  const killedUrl = await createDatabase(postgres.url)
  await syncWithKills(killedUrl)
  const differences = countDifferences(await rowsOf(url), await rowsOf(killedUrl))
  const serving = await serveOneRound(await createDatabase(postgres.url))

  const memory = (work: string, megabytes: number): string[] => [
    `Peak memory of ${work}`,
    `${megabytes.toFixed(0)} MB`,
    verdict("under 400", megabytes < 400),
  ]
  printTable(
    ["Measure", "Result", "Target"],
    [
      [
        "Requests for repos, teams and owners",
        `${requests}`,
        verdict("at most 500", requests <= 500),
      ],
      ["Those of a second round that are no 304", `${counted}`, ""],
      memory("`sync --teams`", first.peakMegabytes),
      memory(`\`serve --org\`, with ${REPORTS} SBOMs`, serving),
      [
        "Rows of repos and teams that a second round writes",
        `${written}`,
        verdict("0", written === 0),
      ],
      ["Rows that differ after three kills", `${differences}`, verdict("0", differences === 0)],
    ],
  )
  console.log(`The first round took ${first.seconds.toFixed(0)} s and stored ${before.size} rows.`)
} finally {
  close()
  await postgres.destroy()
}
