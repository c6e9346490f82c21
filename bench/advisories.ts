// How lists of findings slow down with ten times the repos, and how a large archive of advisories is
// imported beside a running server. `-- reads` or `-- import` runs only that part.
import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { createDatabase, startPostgres } from "../test/support/postgres-server.ts"
import { importBesideServer } from "./advisories/import.ts"
import { FLAW_COUNT, osvRecord } from "./advisories/made-up.ts"
import { compareReads } from "./advisories/reads.ts"
import { POSTGRES_SETTINGS, printMachine, printTable } from "./support/report.ts"
import { zipChunks } from "./support/zip.ts"

const RECORDS = 250_000

function* recordFiles(): Generator<[string, string]> {
  for (let number = 0; number < RECORDS; number++) {
    const record = osvRecord(number)
    yield [`${record.id}.json`, JSON.stringify(record)]
  }
}

const only = process.argv[2]
const folder = await mkdtemp(join(tmpdir(), "repodex-bench-"))
const server = await startPostgres(POSTGRES_SETTINGS)

try {
  printMachine()
  if (only !== "import") {
    const lines = Array.from({ length: FLAW_COUNT }, (_, number) =>
      JSON.stringify(osvRecord(number)),
    )
    await writeFile(join(folder, "flaws.ndjson"), lines.join("\n"))
    await compareReads(server.url, join(folder, "flaws.ndjson"))
  }
  if (only !== "reads") {
    const archive = join(folder, "all.zip")
    await writeFile(archive, zipChunks(recordFiles()))
    const lastId = osvRecord(RECORDS - 1).id
    const postgres = { DATABASE_URL: await createDatabase(server.url) }
    const embedded = { REPODEX_DATA_DIR: join(folder, "data") }
    printTable(
      ["Driver", "Time", "Peak memory", "Median answer", "Slowest answer"],
      [
        ["PostgreSQL", ...(await importBesideServer(postgres, archive, lastId))],
        ["Embedded", ...(await importBesideServer(embedded, archive, lastId))],
      ],
    )
  }
} finally {
  await server.destroy()
  await rm(folder, { recursive: true })
}
