import { Effect, type Scope } from "effect"
import type postgres from "postgres"
import type { StartupFailed } from "../../../../support/startup-failed.ts"
import { poolSizeFormat, type PostgresSettings, type Timeouts } from "../settings.ts"
import { CURSOR_BATCH_ROWS, type Database } from "../../query/database.ts"
import { shareConnections } from "../connection-queue.ts"
import { type Endpoint, openClient } from "./client.ts"
import { connectionOf } from "./connection.ts"
import { numberIn, parseConnectionUrl } from "./connection-url.ts"
import { connectToEndpoint, enterSchema } from "./endpoint.ts"

/** The endpoint for a pool on `DATABASE_URL`. A variable outranks the URL's parameter. */
export const connectToDatabase = Effect.fnUntraced(function* (
  settings: PostgresSettings,
): Effect.fn.Return<Endpoint, StartupFailed> {
  const url = parseConnectionUrl("DATABASE_URL", settings.url)
  const { currentSchema, pgbouncer } = url.parameters
  // JDBC's `currentSchema` is a search path.
  const schema = url.parameters.schema ?? currentSchema?.split(",")[0]?.trim()
  const max = settings.poolSize ?? (yield* numberIn(url, "connection_limit", poolSizeFormat)) ?? 10
  const prepare = settings.usesPreparedStatements ?? pgbouncer !== "true"

  const found = yield* connectToEndpoint(url)
  const endpoint =
    schema === undefined ? found : yield* enterSchema(found, schema, !settings.mustExist)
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
  const waitSeconds = timeouts?.poolWait ?? 0
  const client = yield* openClient(endpoint, {
    // Unlike PostgreSQL's `statement_timeout`, this holds through a pooler and when the server is silent.
    query_timeout: timeouts?.statement ?? 0,
    queue_timeout: waitSeconds,
  })
  return {
    ...shareConnections(connectionOf(client), { size: client.options.max, waitSeconds }),
    // The driver's own iterator does not return a promise when it is closed early.
    async *cursor(query) {
      yield* client
        .unsafe(query.sql, query.params as postgres.ParameterOrJSON<never>[])
        .cursor(CURSOR_BATCH_ROWS)
    },
  }
})
