// Repodex against other Node GraphQL servers, over HTTP and on one database. This process makes the load.
import postgres from "postgres"
import { createDatabase, startPostgres } from "../test/support/postgres-server.ts"
import type { Bench } from "./serving/contest.ts"
import { loadData, REPO_COUNT } from "./serving/data.ts"
import { reportLatency } from "./serving/latency.ts"
import { reportMemory } from "./serving/memory.ts"
import { parseOptions, type Part } from "./serving/options.ts"
import { installPeers } from "./serving/peers.ts"
import { serverStarter } from "./serving/servers.ts"
import { reportStartup } from "./serving/startup.ts"
import { reportThroughput } from "./serving/throughput.ts"
import { makeWorkloads } from "./serving/workloads.ts"
import { madeUpRepos } from "./support/made-up-repos.ts"
import { POSTGRES_SETTINGS, printMachine } from "./support/report.ts"

const REPORTS: Record<Part, (bench: Bench) => Promise<void>> = {
  throughput: reportThroughput,
  latency: reportLatency,
  memory: reportMemory,
  startup: reportStartup,
}

/** Upkeep that starts by itself would slow whichever server happened to have its turn. */
const NO_BACKGROUND_UPKEEP = ["autovacuum = off", "checkpoint_timeout = 1h"]

const options = parseOptions()
installPeers()
printMachine()
const database = await startPostgres([...POSTGRES_SETTINGS, ...NO_BACKGROUND_UPKEEP])
// PostgreSQL runs detached, so Ctrl-C does not reach it.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => void database.destroy().finally(() => process.exit(1)))
}
try {
  const url = await createDatabase(database.url)
  const sql = postgres(url, { max: 2, onnotice: () => undefined })
  const catalog = [...madeUpRepos(REPO_COUNT)]
  console.error("Loading the data")
  await loadData(sql, url, catalog)
  const bench = { options, sql, startServer: serverStarter(url), workloads: makeWorkloads(catalog) }
  for (const part of options.only) await REPORTS[part](bench)
  await sql.end()
} finally {
  await database.destroy()
}
