import { type SQL, sql } from "drizzle-orm"
import type { Drizzle } from "./drizzle.ts"
import { schemaHash } from "./own-schema.ts"
import { statementsByShape, writeStatement } from "./statement.ts"

/** Advisory locks share one space in a database. This first half, "RPDX" in ASCII, marks ours. */
const NAMESPACE = sql.raw(String(0x52504458))

const perInstallation = (lock: number): SQL =>
  sql`(coalesce(${schemaHash}, 0) << 8) | ${sql.raw(String(lock))}`

/** Processes of different releases may share a database, so a number never changes its meaning. */
const LOCKS = {
  // Installations in other schemas share this one, since they share the extensions.
  migrations: sql`1`,
  repoWrites: perInstallation(2),
  teamWrites: perInstallation(3),
  alerts: perInstallation(4),
} as const

/**
 * Runs a transaction that is serialised with all others by the same lock. A row lock cannot cover a
 * name that no row holds yet, and one lock for all rules out deadlocks. Readers never wait for it.
 *
 * The lock ends with the transaction, and so also works through PgBouncer. Both drivers cut off a
 * holder that falls silent, so that it cannot block the others for good.
 */
export const withAdvisoryLock = <A>(
  drizzle: Drizzle,
  lock: keyof typeof LOCKS,
  write: (transaction: Drizzle) => Promise<A>,
): Promise<A> =>
  drizzle.transaction(async (transaction) => {
    // The lock is sent first and not waited for, which saves a round trip.
    const [, result] = await Promise.all([takeLock(transaction, lock), write(transaction)])
    return result
  })

/** Takes a lock for the rest of a transaction. Take `alerts` before any other. */
export const takeLock = (transaction: Drizzle, lock: keyof typeof LOCKS): Promise<unknown> =>
  lockStatement(lock)(transaction)

const lockStatement = statementsByShape((lock: keyof typeof LOCKS) =>
  writeStatement(() => sql`select pg_advisory_xact_lock(${NAMESPACE}, ${LOCKS[lock]})`),
)
