import { Effect, type Scope } from "effect"
import postgres from "postgres"
import { StartupFailed } from "../../../../support/startup-failed.ts"
import { describeFault } from "../../failures.ts"

/** A pool that connects when it is first used. `variable` names the URL in messages. */
export const openClient = (
  variable: string,
  url: string,
  options: postgres.Options<never>,
): Effect.Effect<postgres.Sql, StartupFailed, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.try({
      try: () => postgres(url, { ...COMMON_OPTIONS, ...options }),
      catch: () => new StartupFailed({ message: `${variable} is not a valid PostgreSQL URL` }),
    }),
    // By now nobody waits for a result, and a server that is away must not hold up the exit.
    (client) => Effect.promise(() => client.end({ timeout: 1 })),
  )

export const checkServer = Effect.fnUntraced(function* (
  variable: string,
  client: postgres.Sql,
): Effect.fn.Return<void, StartupFailed> {
  const [server] = yield* Effect.tryPromise({
    try: () => client<{ version: number; encoding: string }[]>`
      select current_setting('server_version_num')::int as version,
        current_setting('server_encoding') as encoding`,
    catch: (thrown) =>
      new StartupFailed({
        message: `Cannot connect to ${variable}. ${describeFault(thrown).message}`,
      }),
  })
  if (server === undefined || server.version < 150_000 || server.encoding !== "UTF8") {
    return yield* new StartupFailed({
      message: `${variable} must name a UTF8 database on PostgreSQL 15 or later`,
    })
  }
})

/** Times are in seconds. */
const COMMON_OPTIONS: postgres.Options<never> = {
  connect_timeout: 5,
  // A server that does not answer the cancelling of an overdue statement loses its connection.
  cancel_timeout: 2,
  keep_alive: 10,
  backoff: (attempt) => Math.min(0.1 * 2 ** attempt, 1),
  onnotice: () => undefined,
  // PgBouncer carries these three across transactions, and refuses most other parameters.
  connection: { application_name: "repodex", TimeZone: "UTC", DateStyle: "ISO" },
}
