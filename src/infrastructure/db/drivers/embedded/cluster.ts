import { existsSync } from "node:fs"
import { rename, rm } from "node:fs/promises"
import { join } from "node:path"
import { PGlite } from "@electric-sql/pglite"
import { pg_trgm } from "@electric-sql/pglite/contrib/pg_trgm"
import { Effect, type Scope } from "effect"
import { messageOf, StartupFailed } from "../../../../support/startup-failed.ts"

/** Opens the cluster in `directory`, creating it if need be. The caller holds the directory's lock. */
export const openCluster = (directory: string): Effect.Effect<PGlite, StartupFailed, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.tryPromise({
      try: async () => {
        const cluster = clusterIn(directory)
        if (!hasCluster(directory)) await createCluster(cluster)
        // A process killed as it wrote this file leaves it empty, which would stop every later start.
        await rm(join(cluster, "postmaster.pid"), { force: true })
        return start(cluster)
      },
      catch: (thrown) =>
        new StartupFailed({
          message: `Cannot open the embedded database in ${directory}: ${messageOf(thrown)}`,
        }),
    }),
    (client) => Effect.promise(() => client.close()),
  )

export const openClusterInMemory: Effect.Effect<PGlite, never, Scope.Scope> = Effect.acquireRelease(
  Effect.promise(() => start("memory://")),
  (client) => Effect.promise(() => client.close()),
)

const start = async (cluster: string): Promise<PGlite> => {
  const client = await PGlite.create(cluster, { extensions: { pg_trgm } })
  await client.exec("set time zone 'UTC'")
  return client
}

export const hasCluster = (directory: string): boolean => existsSync(clusterIn(directory))

const clusterIn = (directory: string): string => join(directory, "pgdata")

/** A cluster whose creation is cut short is unusable, so it gets its name only once it is whole. */
const createCluster = async (cluster: string): Promise<void> => {
  const aside = `${cluster}.new`
  await rm(aside, { recursive: true, force: true })
  await (await PGlite.create(aside)).close()
  await rename(aside, cluster)
}
