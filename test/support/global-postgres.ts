import { basename } from "node:path"
import type { TestProject } from "vitest/node"
import { migrate } from "./global-setup.ts"
import { createDatabase, startPostgres } from "./postgres-server.ts"

declare module "vitest" {
  interface ProvidedContext {
    /** Only `npm run test:servers` provides it. */
    postgresUrl?: string
    /** The name of a migrated, empty database on that server. */
    postgresTemplate?: string
  }
}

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

export default async (project: TestProject) => {
  const postgres = await startPostgres(SETTINGS)
  try {
    const DATABASE_URL = await createDatabase(postgres.url)
    await migrate(project.getProvidedContext().scratch, { DATABASE_URL })
    project.provide("postgresTemplate", basename(DATABASE_URL))
  } catch (error) {
    await postgres.destroy()
    throw error
  }
  project.provide("postgresUrl", postgres.url)
  return postgres.destroy
}
