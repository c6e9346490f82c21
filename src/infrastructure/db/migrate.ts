import { sql } from "drizzle-orm"
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator"
import { bigint, pgSchema, text } from "drizzle-orm/pg-core"
import { Effect } from "effect"
import { packagePath, packageVersion } from "../../support/package-files.ts"
import { StartupFailed } from "../../support/startup-failed.ts"
import type { Drizzle } from "./database.ts"
import { describeFault } from "./failures.ts"
import { asOnlyWriter } from "./locks.ts"

/** The table of Drizzle's own migrator, so that `drizzle-kit` reads the same history. */
const history = pgSchema("drizzle").table("__drizzle_migrations", {
  hash: text("hash").notNull(),
  createdAt: bigint("created_at", { mode: "number" }),
})

/**
 * Applies the missing migrations in one transaction. Drizzle's migrator takes no lock, so two
 * servers that start together would race; here the second waits and then finds nothing to do.
 */
export const migrate = (drizzle: Drizzle): Effect.Effect<void, StartupFailed> =>
  Effect.tryPromise({
    try: () => asOnlyWriter(drizzle, "migrations", applyMissingMigrations),
    catch: (thrown) =>
      thrown instanceof StartupFailed
        ? thrown
        : new StartupFailed({ message: `Cannot migrate. ${describeFault(thrown).message}` }),
  })

/** The caller holds the lock for migrations. */
export const applyMissingMigrations = async (transaction: Drizzle): Promise<void> => {
  // Created only if it is missing, so that a role without DDL rights can still start.
  if (!(await hasHistory(transaction))) {
    await transaction.execute(sql`create schema if not exists drizzle`)
    await transaction.execute(
      sql`create table ${history} (id serial primary key, hash text not null, created_at bigint)`,
    )
  }
  for (const migration of await findMissingMigrations(transaction)) {
    for (const statement of migration.sql) await transaction.execute(sql.raw(statement))
    await transaction
      .insert(history)
      .values({ hash: migration.hash, createdAt: migration.folderMillis })
  }
}

/** Changes nothing. Rejects if the database has a migration that this release does not know. */
export const findMissingMigrations = async (drizzle: Drizzle): Promise<MigrationMeta[]> => {
  const known = readMigrationFiles({ migrationsFolder: packagePath("drizzle") })
  if (!(await hasHistory(drizzle))) return known
  const applied = (await drizzle.select().from(history)).map((row) => row.createdAt)

  if (applied.some((time) => !known.some((migration) => migration.folderMillis === time))) {
    throw new StartupFailed({
      message: `The database was migrated by a newer release than Repodex ${packageVersion}. Upgrade Repodex, or restore a backup from before the upgrade.`,
    })
  }
  return known.filter(({ folderMillis }) => !applied.includes(folderMillis))
}

const hasHistory = async (drizzle: Drizzle): Promise<boolean> => {
  const [table] = await drizzle
    .select({ exists: sql<boolean>`found is not null` })
    .from(sql`to_regclass('drizzle.__drizzle_migrations') as found`)
  return table?.exists === true
}
