import { sql } from "drizzle-orm"
import type { Drizzle } from "./database.ts"

/** Advisory locks share one space in a database. This first half, "RPDX" in ASCII, marks ours. */
const NAMESPACE = 0x52504458

/** Processes of different releases may share a database, so a number never changes its meaning. */
const LOCKS = { migrations: 1, repoWrites: 2 } as const

/**
 * Waits for a lock that lasts until the transaction ends, and so also works through PgBouncer.
 * A holder that falls silent is cut off after 30 seconds, so that it cannot block others for good.
 */
export const lockUntilCommit = async (
  transaction: Drizzle,
  lock: keyof typeof LOCKS,
): Promise<void> => {
  await transaction.execute(
    sql.raw(
      `select set_config('idle_in_transaction_session_timeout', '30s', true),
        pg_advisory_xact_lock(${NAMESPACE}, ${LOCKS[lock]})`,
    ),
  )
}
