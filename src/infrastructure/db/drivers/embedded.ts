import { existsSync } from "node:fs"
import { rename, rm } from "node:fs/promises"
import { join, resolve } from "node:path"
import { PGlite } from "@electric-sql/pglite"
import { pg_trgm } from "@electric-sql/pglite/contrib/pg_trgm"
import { drizzle } from "drizzle-orm/pglite"
import { Effect, type Scope } from "effect"
import { messageOf, StartupFailed } from "../../../support/startup-failed.ts"
import type { Database } from "../database.ts"
import { tryLockDirectory } from "./directory-lock.ts"
import { keepTidy } from "./embedded-upkeep.ts"

export const openEmbedded = Effect.fnUntraced(function* (
  dataDirectory: string,
): Effect.fn.Return<Database["Service"], StartupFailed, Scope.Scope> {
  const directory = resolve(dataDirectory)
  if (!(yield* tryLockDirectory(directory))) {
    return yield* new StartupFailed({
      message: `Another Repodex process is using ${directory}. Stop it, or set REPODEX_DATA_DIR.`,
    })
  }
  const client = yield* Effect.acquireRelease(
    Effect.tryPromise({
      try: () => openCluster(join(directory, "pgdata")),
      catch: (thrown) =>
        new StartupFailed({
          message: `Cannot open the embedded database in ${directory}: ${messageOf(thrown)}`,
        }),
    }),
    (opened) => Effect.promise(() => opened.close()),
  )
  yield* keepTidy(client)
  return {
    drizzle: drizzle(client),
    listen: async (channel, { onPayload }) => {
      await client.listen(channel, onPayload)
    },
  }
})

const openCluster = async (cluster: string): Promise<PGlite> => {
  if (!existsSync(cluster)) await createCluster(cluster)
  const client = await PGlite.create(cluster, { extensions: { pg_trgm } })
  await client.exec("set time zone 'UTC'")
  return client
}

/** A cluster whose creation is cut short is unusable, so it gets its name only once it is whole. */
const createCluster = async (cluster: string): Promise<void> => {
  const aside = `${cluster}.new`
  await rm(aside, { recursive: true, force: true })
  await (await PGlite.create(aside)).close()
  await rename(aside, cluster)
}
