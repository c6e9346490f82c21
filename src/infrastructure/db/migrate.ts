import { sql } from "drizzle-orm"
import { readMigrationFiles } from "drizzle-orm/migrator"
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
    try: () => asOnlyWriter(drizzle, "migrations", applyMissing),
    catch: (thrown) =>
      thrown instanceof StartupFailed
        ? thrown
        : new StartupFailed({ message: `Cannot migrate. ${describeFault(thrown).message}` }),
  })

const applyMissing = async (transaction: Drizzle): Promise<void> => {
  const applied = await readHistory(transaction)
  const known = readMigrationFiles({ migrationsFolder: packagePath("drizzle") })

  if (applied.some((time) => !known.some((migration) => migration.folderMillis === time))) {
    throw new StartupFailed({
      message: `The database was migrated by a newer release than Repodex ${packageVersion}. Upgrade Repodex, or restore a backup from before the upgrade.`,
    })
  }
  for (const migration of known.filter(({ folderMillis }) => !applied.includes(folderMillis))) {
    for (const statement of migration.sql) await transaction.execute(sql.raw(statement))
    await transaction
      .insert(history)
      .values({ hash: migration.hash, createdAt: migration.folderMillis })
  }
}

/** Creates the table only if it is missing, so that a role without DDL rights can still start. */
const readHistory = async (transaction: Drizzle): Promise<(number | null)[]> => {
  const [table] = await transaction
    .select({ exists: sql<boolean>`found is not null` })
    .from(sql`to_regclass('drizzle.__drizzle_migrations') as found`)
  if (!table?.exists) {
    await transaction.execute(sql`create schema if not exists drizzle`)
    await transaction.execute(
      sql`create table ${history} (id serial primary key, hash text not null, created_at bigint)`,
    )
  }
  return (await transaction.select().from(history)).map((row) => row.createdAt)
}
