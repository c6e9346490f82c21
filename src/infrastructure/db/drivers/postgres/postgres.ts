import { sql } from "drizzle-orm"
import { drizzle } from "drizzle-orm/postgres-js"
import { Effect, type Scope } from "effect"
import type postgres from "postgres"
import type { StartupFailed } from "../../../../support/startup-failed.ts"
import type { PostgresSettings } from "../../database-settings.ts"
import { CURSOR_BATCH_ROWS, type Database, type Drizzle } from "../../database.ts"
import { statementRecorder } from "../../statement-spans.ts"
import { checkServer, openClient } from "./client.ts"
import { startListening } from "./listening.ts"

export const connectPostgres = Effect.fnUntraced(function* (
  settings: PostgresSettings,
): Effect.fn.Return<Database["Service"], StartupFailed, Scope.Scope> {
  const client = yield* openClient("DATABASE_URL", settings.url, {
    max: settings.poolSize,
    prepare: settings.usesPreparedStatements,
    // A PgBouncer too old for prepared statements also leaves pipelined ones unanswered.
    max_pipeline: settings.usesPreparedStatements === false ? 1 : undefined,
    // Unlike PostgreSQL's `statement_timeout`, this holds through a pooler and when the server is silent.
    query_timeout: settings.timeouts?.statement ?? 0,
    queue_timeout: settings.timeouts?.poolWait ?? 0,
  })
  yield* checkServer("DATABASE_URL", client)
  return {
    drizzle: endingAbandonedTransactions(drizzle(client, { logger: statementRecorder })),
    listen: yield* startListening(settings),
    // The driver's own iterator does not return a promise when it is closed early.
    async *cursor(query) {
      yield* client
        .unsafe(query.sql, query.params as postgres.ParameterOrJSON<never>[])
        .cursor(CURSOR_BATCH_ROWS)
    },
  }
})

/**
 * A process that is cut off in mid-transaction would keep its locks, and block other writers, until
 * TCP notices hours later. The limit is set for each transaction, since a pooler shares sessions.
 */
const endingAbandonedTransactions = (database: Drizzle): Drizzle => {
  const begin = database.transaction.bind(database)
  database.transaction = (work, config) =>
    begin(async (transaction) => {
      // Sent first, and not waited for, which saves a round trip.
      const [, result] = await Promise.all([
        transaction.execute(sql`set local idle_in_transaction_session_timeout = '30s'`).execute(),
        work(transaction),
      ])
      return result
    }, config)
  return database
}
