import { execFile } from "node:child_process"
import { existsSync, mkdtempSync, rmSync, statfsSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, join } from "node:path"
import { promisify } from "node:util"
import type { TestProject } from "vitest/node"
import { NODE_FLAGS } from "./node-flags.ts"
import { createDatabase, startPostgres } from "./postgres-server.ts"
import { shrinkBuffers } from "./shrink-buffers.ts"

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string
    /** The name of a migrated, empty database on that server. */
    postgresTemplate: string
    /** Removed after the run. */
    scratch: string
    /** A migrated, empty embedded database. Copying it is much faster than creating one. */
    embeddedTemplate: string
  }
}

const run = promisify(execFile)

const SETTINGS = [
  "fsync = off",
  // It would visit each of the hundreds of databases that earlier tests have left.
  "autovacuum = off",
  "shared_preload_libraries = 'pg_stat_statements'",
  "max_connections = 300",
  "full_page_writes = off",
  // A zone and a date style unlike the defaults show that no result depends on the server's.
  "timezone = 'Asia/Kathmandu'",
  "datestyle = 'German'",
]

/** The databases have 100,000 files, and a disk takes long to write and to remove them. */
const keepTemporaryFilesInMemory = () => {
  const [folder, spareBytes] = ["/dev/shm", 8e9]
  if (process.env.TMPDIR !== undefined || !existsSync(folder)) return
  const { bavail, bsize } = statfsSync(folder)
  if (bavail * bsize >= spareBytes) process.env.TMPDIR = folder
}

export default async (project: TestProject) => {
  keepTemporaryFilesInMemory()
  await run(process.execPath, ["scripts/build.js"])
  const postgres = await startPostgres(SETTINGS)
  const scratch = mkdtempSync(join(tmpdir(), "repodex-test-"))
  const tearDown = async () => {
    await postgres.destroy()
    rmSync(scratch, { recursive: true, force: true })
  }

  const migrate = (env: Record<string, string>) =>
    run(process.execPath, [...NODE_FLAGS, join(process.cwd(), "dist/main.js"), "migrate"], {
      cwd: scratch,
      env,
    })
  const embeddedTemplate = join(scratch, "template")
  try {
    const DATABASE_URL = await createDatabase(postgres.url)
    await Promise.all([migrate({ REPODEX_DATA_DIR: embeddedTemplate }), migrate({ DATABASE_URL })])
    project.provide("postgresTemplate", basename(DATABASE_URL))
  } catch (error) {
    await tearDown()
    throw error
  }
  shrinkBuffers(embeddedTemplate)

  project.provide("postgresUrl", postgres.url)
  project.provide("scratch", scratch)
  project.provide("embeddedTemplate", embeddedTemplate)
  return tearDown
}
