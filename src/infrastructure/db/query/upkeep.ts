import { getTableName, sql } from "drizzle-orm"
import type { PgTable } from "drizzle-orm/pg-core"
import { Effect } from "effect"
import type { Drizzle } from "./drizzle.ts"
import { CurrentTransaction, runWrite } from "./run.ts"
import { onlyRow } from "./sql.ts"

/** Keeps a table quick to read as it is written, without waiting for autovacuum. */
export interface Upkeep {
  readonly noteWritten: (rows: number) => void
  /** Does what the rows written so far call for. A failure costs only speed, and is logged. */
  readonly optimize: Effect.Effect<void>
}

/** Well before PostgreSQL's own limit, which a few thousand rows reach. */
const ROWS_BETWEEN_MERGES = 1000

/** As for autovacuum, statistics are out of date once this much of a table has changed. */
const STALE = { rows: 50, share: 0.1 }

/** The `related` tables grow with `table`, and are refreshed with it. */
export const makeUpkeep = (
  drizzle: Drizzle,
  table: PgTable,
  related: readonly PgTable[],
): Upkeep => {
  const name = sql`${getTableName(table)}::text::regclass`
  let unmerged = 0
  let unanalyzed = 0

  // A GIN index collects new entries in a list, which every search reads. The write that fills the
  // list has to merge it: a third of a second in which, as writes are serialised, nobody saves.
  const mergeGinIndexes = (): Promise<unknown> => {
    unmerged = 0
    return drizzle.execute(sql`select gin_clean_pending_list(indexrelid::regclass)
      from pg_index join pg_class on pg_class.oid = indexrelid join pg_am on pg_am.oid = relam
      where indrelid = ${name} and amname = 'gin' and pg_has_role(relowner, 'usage')`)
  }

  const refresh = async (): Promise<void> => {
    if (unanalyzed === 0) return
    // The table's growth since it was last analysed also shows what earlier commands have written.
    const { known, growth } = onlyRow(
      await drizzle.execute<{ known: number; growth: number }>(
        sql`select reltuples as known, pg_relation_size(oid) / current_setting('block_size')::float8
          / greatest(relpages, 1) - 1 as growth from pg_class where oid = ${name}`,
      ),
    )
    const stale = Math.max(known * growth, unanalyzed)
    if (stale < STALE.rows) return
    await mergeGinIndexes()
    if (stale < known * STALE.share) return
    unanalyzed = 0
    await vacuum(drizzle, [table, ...related].map(getTableName))
  }

  return {
    noteWritten: (rows) => {
      unanalyzed += rows
      unmerged += rows
      // A bulk write fills the list by itself, and a merge beside it would only compete with it.
      const isDue = unmerged >= ROWS_BETWEEN_MERGES && rows < ROWS_BETWEEN_MERGES
      // If this fails, PostgreSQL still merges.
      if (isDue) mergeGinIndexes().catch(() => undefined)
    },
    // A vacuum cannot run in a transaction, so the work is then left to the next call.
    optimize: CurrentTransaction.use((transaction) =>
      transaction ? Effect.void : runWrite(drizzle, refresh),
    ).pipe(
      Effect.catch(({ message }) => Effect.logWarning(`Cannot refresh statistics. ${message}`)),
    ),
  }
}

/** Refreshes statistics, and marks the rows as visible to all, so that index-only scans are possible. */
export const vacuum = async (drizzle: Drizzle, tables: readonly string[]): Promise<void> => {
  await drizzle.execute(`vacuum (analyze, skip_locked) ${tables.join(", ")}`)
}
