import { cpSync, mkdtempSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { inject } from "vitest"
import { createDatabase } from "./postgres-server.ts"

export const scratchDirectory = () => mkdtempSync(join(inject("scratch"), "dir-"))

/** Writes a file in a folder of its own, and returns its path. */
export const scratchFile = (name: string, content: string | Uint8Array) => {
  const path = join(scratchDirectory(), name)
  writeFileSync(path, content)
  return path
}

/** Whether this is `npm run test:servers`. */
export const HAS_SERVERS = inject("postgresUrl") !== undefined

const postgresUrl = () => {
  if (!HAS_SERVERS) throw new Error("A file that needs PostgreSQL is named x.servers.test.ts.")
  return inject("postgresUrl")
}

/** The environment that points Repodex at a new PostgreSQL database, migrated and empty. */
export const newPostgres = async () => ({
  DATABASE_URL: await createDatabase(postgresUrl(), inject("postgresTemplate")),
})

/** The same for a database that Repodex has never opened. */
export const unmigratedPostgres = async () => ({
  DATABASE_URL: await createDatabase(postgresUrl()),
})

/** The environment that points Repodex at a new embedded database, migrated and empty. */
export const newEmbedded = () => {
  const directory = scratchDirectory()
  cpSync(inject("embeddedTemplate"), directory, { recursive: true })
  return { REPODEX_DATA_DIR: directory }
}

/** The drivers that the running command tests, for the suites of a file `x.drivers.test.ts`. */
export const DRIVERS = HAS_SERVERS
  ? [{ driver: "PostgreSQL", newDatabase: newPostgres }]
  : [{ driver: "PGlite", newDatabase: newEmbedded }]
