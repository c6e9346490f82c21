import { Context, Effect } from "effect"
import { FetchFailed, SaveFailed } from "../../../domain/shared/errors.ts"
import type { Page } from "../../../domain/shared/paging.ts"
import type { Drizzle } from "./drizzle.ts"
import { describeFault } from "./failures.ts"
import { traced } from "./statement-spans.ts"

/** Set while a use case's `inTransaction` runs. */
export const CurrentTransaction = Context.Reference<Drizzle | undefined>("CurrentTransaction", {
  defaultValue: () => undefined,
})

type Query<A> = (db: Drizzle) => PromiseLike<A>

/** Runs a read in the use case's transaction if there is one, and otherwise on `pool`. */
export const runQuery = <A>(pool: Drizzle, query: Query<A>): Effect.Effect<A, FetchFailed> =>
  CurrentTransaction.use((db = pool) => read(() => query(db)))

/**
 * Runs a read that requests share, and that so belongs to no transaction. Inside one it would miss
 * that transaction's writes, and on PGlite wait for ever for the only connection.
 */
export const runSharedQuery = <A>(query: () => PromiseLike<A>): Effect.Effect<A, FetchFailed> =>
  CurrentTransaction.use((transaction) =>
    transaction ? Effect.die(new Error(SHARED_IN_TRANSACTION)) : read(query),
  )

const SHARED_IN_TRANSACTION =
  "A batched look-up or a subscription cannot run inside inTransaction. Make it before the transaction, or give the port a method that uses runQuery."

const read = <A>(query: () => PromiseLike<A>): Effect.Effect<A, FetchFailed> =>
  traced("SQL read", query, (thrown) => new FetchFailed(describeFault(thrown)))

/** Like `runQuery`, for a write, or for a read whose failure is that of a write. */
export const runWrite = <A>(pool: Drizzle, query: Query<A>): Effect.Effect<A, SaveFailed> =>
  CurrentTransaction.use((db = pool) =>
    traced(
      "SQL write",
      () => query(db),
      (thrown) => new SaveFailed(describeFault(thrown)),
    ),
  )

/** Reads a page's items now, and its count only if that is run. */
export const runPageQuery = <A>(
  pool: Drizzle,
  items: Query<readonly A[]>,
  count: Query<number>,
): Effect.Effect<Page<A>, FetchFailed> =>
  Effect.map(runQuery(pool, items), (found) => ({
    items: found,
    totalCount: runQuery(pool, count),
  }))
