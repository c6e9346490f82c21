// Repodex against Mercurius on the screens of a portal, over HTTP and on one database, which has
// PostgreSQL's default settings. This process makes the load.
import postgres from "postgres"
import { createDatabase, startPostgres } from "../test/support/postgres-server.ts"
import type { Bench } from "./serving/contest.ts"
import { loadData } from "./serving/data.ts"
import { reportLatency } from "./serving/latency.ts"
import { reportMemory } from "./serving/memory.ts"
import { parseOptions, type Part } from "./serving/options.ts"
import { installPeers } from "./serving/peers.ts"
import { serverStarter } from "./serving/servers.ts"
import { reportStartup } from "./serving/startup.ts"
import { reportThroughput } from "./serving/throughput.ts"
import { madeUpRepos } from "./support/made-up-repos.ts"
import { printMachine } from "./support/report.ts"

const REPORTS: Record<Part, (bench: Bench) => Promise<void>> = {
  throughput: reportThroughput,
  latency: reportLatency,
  memory: reportMemory,
  startup: reportStartup,
}

const options = parseOptions()
installPeers()
printMachine()
const database = await startPostgres()
// PostgreSQL runs detached, so Ctrl-C does not reach it.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => void database.destroy().finally(() => process.exit(1)))
}
try {
  const url = await createDatabase(database.url)
  const sql = postgres(url, { max: 2, onnotice: () => undefined })
  const catalog = [...madeUpRepos(options.repos)]
  console.error(`Importing ${options.repos} repos`)
  await loadData(sql, url, catalog)
  const bench = { options, sql, startServer: serverStarter(url), catalog }
  for (const part of options.only) await REPORTS[part](bench)
  await sql.end()
} finally {
  await database.destroy()
}
