import { resolve } from "node:path"
import { Effect, type Scope } from "effect"
import { StartupFailed } from "../../support/startup-failed.ts"
import { dataDirectory, postgresSettings } from "./drivers/settings.ts"
import { runCluster } from "./drivers/embedded/cluster.ts"
import { requireCluster } from "./drivers/embedded/data-directory.ts"
import { openDirectoryLock } from "./drivers/embedded/directory-lock.ts"
import { connectToDatabase, openPool } from "./drivers/postgres/pool.ts"
import { type Drizzle, drizzleOn } from "./query/drizzle.ts"
import { describeFault } from "./query/failures.ts"
import { type CopiedTable, copyDatabase } from "./migrations/copy-database.ts"

/** Copies all of the embedded database in `REPODEX_DATA_DIR` to the empty one at `DATABASE_URL`. */
export const copyToPostgres: Effect.Effect<readonly CopiedTable[], StartupFailed> = Effect.scoped(
  Effect.gen(function* () {
    const settings = yield* postgresSettings
    if (settings === undefined) {
      return yield* new StartupFailed({
        message: "Set DATABASE_URL to the PostgreSQL database to copy to.",
      })
    }
    const source = yield* openAlone(resolve(yield* dataDirectory))
    const target = yield* openPool(yield* connectToDatabase(settings))
    return yield* Effect.tryPromise({
      try: (signal) => copyDatabase(source, target.drizzle, signal),
      catch: (thrown) =>
        thrown instanceof StartupFailed
          ? thrown
          : new StartupFailed({ message: `Cannot copy. ${describeFault(thrown).message}` }),
    })
  }),
)

/** Neither creates nor migrates the database, and keeps every other process out of it. */
const openAlone = Effect.fnUntraced(function* (
  directory: string,
): Effect.fn.Return<Drizzle, StartupFailed, Scope.Scope> {
  yield* requireCluster(directory)
  const tryLock = yield* openDirectoryLock(directory)
  if (!(yield* tryLock)) {
    return yield* new StartupFailed({
      message: `Another Repodex process is using ${directory}. Stop it first, or its later writes would be left behind.`,
    })
  }
  return drizzleOn((yield* runCluster(directory)).client)
})
