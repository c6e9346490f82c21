import { Effect, type Scope } from "effect"
import postgres from "postgres"
import { StartupFailed } from "../../../../support/startup-failed.ts"
import { TIME_TYPES } from "../../query/connection.ts"

/** Where to connect, and how. */
export interface Endpoint {
  /** Names the URL in messages. */
  readonly variable: string
  readonly url: string
  readonly options: postgres.Options<never>
}

/** A pool that connects when it is first used. */
export const openClient = (
  endpoint: Endpoint,
  options: postgres.Options<never> = {},
): Effect.Effect<postgres.Sql, StartupFailed, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.try({
      try: () =>
        postgres(endpoint.url, {
          ...COMMON_OPTIONS,
          ...endpoint.options,
          ...options,
          connection: { ...SESSION_SETTINGS, ...endpoint.options.connection },
        }),
      catch: () =>
        new StartupFailed({ message: `${endpoint.variable} is not a valid PostgreSQL URL` }),
    }),
    // By now nobody waits for a result, and a server that is away must not hold up the exit.
    (client) => Effect.promise(() => client.end({ timeout: 1 })),
  )

const asIs = (text: string): string => text

/** Times are in seconds. */
const COMMON_OPTIONS: postgres.Options<Record<string, postgres.PostgresType<string>>> = {
  // A server that does not answer the cancelling of an overdue statement loses its connection.
  cancel_timeout: 2,
  keep_alive: 10,
  backoff: (attempt) => Math.min(0.1 * 2 ** attempt, 1),
  onnotice: () => undefined,
  // No query uses a custom type, and the look-up would open three more connections for each pool.
  fetch_types: false,
  // Drizzle's columns write JSON and instants themselves.
  types: {
    time: { to: 1184, from: TIME_TYPES, serialize: asIs, parse: asIs },
    json: { to: 114, from: [114, 3802], serialize: asIs, parse: JSON.parse },
  },
}

/** PgBouncer carries these three across transactions, and refuses most other parameters. */
const SESSION_SETTINGS = { application_name: "repodex", TimeZone: "UTC", DateStyle: "ISO" }
