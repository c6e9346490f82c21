import { drizzle } from "drizzle-orm/postgres-js"
import { Effect, type Scope } from "effect"
import postgres from "postgres"
import { StartupFailed } from "../../../support/startup-failed.ts"
import { CURSOR_BATCH_ROWS, type Database, type Listener } from "../database.ts"
import { describeFault } from "../failures.ts"

export const connectPostgres = Effect.fnUntraced(function* (
  url: string,
): Effect.fn.Return<Database["Service"], StartupFailed, Scope.Scope> {
  const client = yield* Effect.acquireRelease(
    Effect.try({
      try: () =>
        postgres(url, {
          connect_timeout: 5,
          // Finds a connection that died without a word, which an idle listener would never notice.
          keep_alive: 10,
          backoff: (attempt) => Math.min(0.1 * 2 ** attempt, 1),
          onnotice: () => undefined,
          connection: { application_name: "repodex", TimeZone: "UTC", DateStyle: "ISO" },
        }),
      catch: () => new StartupFailed({ message: "DATABASE_URL is not a valid PostgreSQL URL" }),
    }),
    (opened) => Effect.promise(() => opened.end({ timeout: 5 })),
  )
  yield* checkServer(client)
  return {
    drizzle: drizzle(client),
    listen: (channel, listener) => listen(client, channel, listener),
    // The driver's own iterator does not return a promise when it is closed early.
    async *cursor({ sql, params }) {
      yield* client
        .unsafe(sql, params as postgres.ParameterOrJSON<never>[])
        .cursor(CURSOR_BATCH_ROWS)
    },
  }
})

const listen = async (client: postgres.Sql, channel: string, listener: Listener): Promise<void> => {
  let state: "starting" | "listening" | "lost" = "starting"
  const onListening = (): void => {
    if (state !== "starting") listener.onGap()
    state = "listening"
  }
  const onLost = (): void => {
    if (state !== "listening") return
    state = "lost"
    listener.onGap()
  }
  await client.listen(channel, listener.onPayload, onListening, onLost)
}

const checkServer = Effect.fnUntraced(function* (
  client: postgres.Sql,
): Effect.fn.Return<void, StartupFailed> {
  const [server] = yield* Effect.tryPromise({
    try: () => client<{ version: number; encoding: string }[]>`
      select current_setting('server_version_num')::int as version,
        current_setting('server_encoding') as encoding`,
    catch: (thrown) =>
      new StartupFailed({
        message: `Cannot connect to DATABASE_URL. ${describeFault(thrown).message}`,
      }),
  })
  if (server === undefined || server.version < 150_000 || server.encoding !== "UTF8") {
    return yield* new StartupFailed({
      message: "DATABASE_URL must name a UTF8 database on PostgreSQL 15 or later",
    })
  }
})
