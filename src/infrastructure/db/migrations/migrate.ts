import { sql } from "drizzle-orm"
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator"
import { Console, Effect } from "effect"
import { packagePath, packageVersion } from "../../../support/package-files.ts"
import { StartupFailed } from "../../../support/startup-failed.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { describeFault } from "../query/failures.ts"
import { withAdvisoryLock } from "../query/locks.ts"
import { extendingGrants } from "./grants.ts"
import { createHistory, readHistory, recordMigration } from "./history.ts"
import { setMigrationPath } from "./search-path.ts"
import { findOwnSchema } from "../query/own-schema.ts"

/**
 * Applies the missing migrations in one transaction. Drizzle's migrator takes no lock, so two
 * servers that start together would race; here the second waits and then finds nothing to do.
 * A database that is up to date is only read, with no lock and no right to change its tables.
 */
export const migrate = (drizzle: Drizzle): Effect.Effect<void, StartupFailed> =>
  Effect.suspend(() => {
    let status = "waiting for the lock"
    const showProgress = Effect.suspend(() => Console.error(`Migrating the database: ${status}`))
    const apply = Effect.tryPromise({
      try: async () => {
        if (await isUpToDate(drizzle)) return
        await withAdvisoryLock(drizzle, "migrations", (transaction) =>
          applyMissingMigrations(
            transaction,
            (step, steps) => (status = `step ${step} of ${steps}`),
          ),
        )
      },
      catch: (thrown) =>
        thrown instanceof StartupFailed
          ? thrown
          : new StartupFailed({ message: `Cannot migrate. ${describeFault(thrown).message}` }),
    })
    return Effect.raceFirst(apply, Effect.forever(Effect.delay(showProgress, PROGRESS_PAUSE)))
  })

const PROGRESS_PAUSE = "10 seconds"

/** The caller holds the lock for migrations. */
export const applyMissingMigrations = async (
  transaction: Drizzle,
  onStep?: (step: number, steps: number) => void,
): Promise<void> => {
  const schema = await findOwnSchema(transaction)
  await setMigrationPath(transaction, schema)
  await extendingGrants(transaction, async () => {
    if ((await readHistory(transaction, schema)) === undefined) {
      await createHistory(transaction, schema, knownMigrations())
    }
    const missing = await findMissingMigrations(transaction, schema)
    const steps = missing.flatMap((migration) => migration.sql).length
    let step = 0
    for (const migration of missing) {
      for (const statement of migration.sql) {
        onStep?.(++step, steps)
        await transaction.execute(sql.raw(statement))
      }
      await recordMigration(transaction, migration)
    }
  })
}

/** Changes nothing. Rejects if the database has a migration that this release does not know. */
export const isUpToDate = async (drizzle: Drizzle): Promise<boolean> =>
  (await findMissingMigrations(drizzle, await findOwnSchema(drizzle))).length === 0

const findMissingMigrations = async (
  drizzle: Drizzle,
  schema: string,
): Promise<MigrationMeta[]> => {
  const known = knownMigrations()
  const applied = (await readHistory(drizzle, schema)) ?? []

  if (applied.some((time) => !known.some((migration) => migration.folderMillis === time))) {
    throw new StartupFailed({
      message: `The database was migrated by a newer release than Repodex ${packageVersion}. Upgrade Repodex, or restore a backup from before the upgrade.`,
      isPermanent: true,
    })
  }
  return known.filter(({ folderMillis }) => !applied.includes(folderMillis))
}

const knownMigrations = (): MigrationMeta[] =>
  readMigrationFiles({ migrationsFolder: packagePath("drizzle") })
