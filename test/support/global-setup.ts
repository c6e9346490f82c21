import { execFileSync } from "node:child_process"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import type { TestProject } from "vitest/node"
import { startPostgres } from "./postgres-server.ts"

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string
    /** Removed after the run. */
    scratch: string
    /** A migrated, empty embedded database. Copying it is much faster than creating one. */
    embeddedTemplate: string
  }
}

export default async (project: TestProject) => {
  execFileSync("npm", ["run", "--silent", "build"])
  const scratch = mkdtempSync(join(tmpdir(), "repodex-test-"))
  const embeddedTemplate = join(scratch, "template")
  execFileSync(process.execPath, [join(process.cwd(), "dist/main.js"), "migrate"], {
    cwd: scratch,
    env: { REPODEX_DATA_DIR: embeddedTemplate },
  })
  // A zone and a date style unlike the defaults show that no result depends on the server's.
  const postgres = await startPostgres([
    "fsync = off",
    "shared_preload_libraries = 'pg_stat_statements'",
    "max_connections = 300",
    "timezone = 'Asia/Kathmandu'",
    "datestyle = 'German'",
  ])

  project.provide("postgresUrl", postgres.url)
  project.provide("scratch", scratch)
  project.provide("embeddedTemplate", embeddedTemplate)
  return async () => {
    await postgres.destroy()
    rmSync(scratch, { recursive: true, force: true })
  }
}
