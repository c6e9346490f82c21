import { sql } from "drizzle-orm"
import { drizzle } from "drizzle-orm/postgres-js"
import { Effect, type Scope } from "effect"
import type postgres from "postgres"
import type { StartupFailed } from "../../../../support/startup-failed.ts"
import { poolSizeFormat, type PostgresSettings, type Timeouts } from "../settings.ts"
import { CURSOR_BATCH_ROWS, type Database, type Drizzle } from "../../query/database.ts"
import { statementRecorder } from "../../query/statement-spans.ts"
import { type Endpoint, openClient } from "./client.ts"
import { numberIn, parseConnectionUrl } from "./connection-url.ts"
import { findEndpoint, inSchema } from "./endpoint.ts"

/** The endpoint for a pool on `DATABASE_URL`. A variable outranks the URL's parameter. */
export const findDatabase = Effect.fnUntraced(function* (
  settings: PostgresSettings,
): Effect.fn.Return<Endpoint, StartupFailed> {
  const url = parseConnectionUrl("DATABASE_URL", settings.url)
  const { currentSchema, schema = currentSchema, pgbouncer } = url.parameters
  const max = settings.poolSize ?? (yield* numberIn(url, "connection_limit", poolSizeFormat)) ?? 10
  const prepare = settings.usesPreparedStatements ?? pgbouncer !== "true"

  const found = yield* findEndpoint(url)
  const endpoint = schema === undefined ? found : yield* inSchema(found, schema)
  return {
    ...endpoint,
    // A PgBouncer too old for prepared statements also leaves pipelined ones unanswered.
    options: { ...endpoint.options, max, prepare, max_pipeline: prepare ? undefined : 1 },
  }
})

export const openPool = Effect.fnUntraced(function* (
  endpoint: Endpoint,
  timeouts?: Timeouts,
): Effect.fn.Return<Omit<Database["Service"], "listen">, StartupFailed, Scope.Scope> {
  const client = yield* openClient(endpoint, {
    // Unlike PostgreSQL's `statement_timeout`, this holds through a pooler and when the server is silent.
    query_timeout: timeouts?.statement ?? 0,
    queue_timeout: timeouts?.poolWait ?? 0,
  })
  return {
    drizzle: endingAbandonedTransactions(drizzle(client, { logger: statementRecorder })),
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
