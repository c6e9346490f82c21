import { Effect, Exit, Layer, Semaphore } from "effect"
import { SaveFailed } from "../../domain/shared/errors.ts"
import { Transactions } from "../../domain/shared/transaction.ts"
import type { SqlRequest } from "./query/connection.ts"
import { Database } from "./query/database.ts"
import type { Drizzle } from "./query/drizzle.ts"
import { takeLock } from "./query/locks.ts"
import { CurrentTransaction, runWrite } from "./query/run.ts"

/** While the database is silent, each waiting transaction would otherwise sit out a timeout in turn. */
const MAX_WAIT = "1 minute"

export const drizzleTransactions: Layer.Layer<Transactions, never, Database> = Layer.effect(
  Transactions,
  Database.useSync(({ drizzle }) => {
    // Transactions wait here and not at the database's lock, where each would hold a connection.
    const slot = Semaphore.makeUnsafe(1)
    const takeSlot = Effect.timeoutOrElse(slot.take(1), { duration: MAX_WAIT, orElse: tooBusy })

    const runAlone = <A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A, E | SaveFailed, R> =>
      Effect.acquireUseRelease(
        runWrite(drizzle, begin),
        ({ db }) => Effect.provideService(work, CurrentTransaction, db),
        ({ commit, rollBack }, exit) =>
          Exit.isSuccess(exit) ? runWrite(drizzle, commit) : Effect.promise(rollBack),
      )

    return Transactions.of({
      run: (work) =>
        CurrentTransaction.use((current) =>
          current
            ? work
            : Effect.uninterruptibleMask((restore) =>
                Effect.andThen(
                  restore(takeSlot),
                  Effect.ensuring(restore(runAlone(work)), slot.release(1)),
                ),
              ),
        ),
    })
  }),
)

const tooBusy = (): SaveFailed =>
  new SaveFailed({ message: "Too many writes are waiting for the database", isUnavailable: true })

interface OpenTransaction {
  readonly db: Drizzle
  readonly commit: () => Promise<void>
  /** Never rejects: a connection that is lost has rolled back too. */
  readonly rollBack: () => Promise<void>
}

/**
 * These transactions read only by key, but their tables can grow from nothing within one import. The
 * planner would go by the old statistics, and scan them.
 */
const PLAN_BY_INDEX: SqlRequest = {
  sql: "select set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true), set_config('random_page_cost', '1', true)",
  isPrepared: true,
}

/** A driver's transaction lasts as long as its callback, which here waits to be told the outcome. */
const begin = (pool: Drizzle): Promise<OpenTransaction> =>
  new Promise((opened, failed) => {
    const ended: Promise<void> = pool.transaction(async (db) => {
      await Promise.all([db.run(PLAN_BY_INDEX), takeLock(db, "alerts")])
      await new Promise<void>((commit, rollBack) =>
        opened({
          db,
          commit: () => {
            commit()
            return ended
          },
          rollBack: () => {
            rollBack(new Error("The use case has failed"))
            return ended.catch(() => undefined)
          },
        }),
      )
    })
    ended.catch(failed)
  })
