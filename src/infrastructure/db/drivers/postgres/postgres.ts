import { Effect, type Scope } from "effect"
import type { StartupFailed } from "../../../../support/startup-failed.ts"
import type { PostgresSettings } from "../settings.ts"
import type { Database } from "../../query/database.ts"
import { migrate } from "../../migrations/migrate.ts"
import { parseConnectionUrl } from "./connection-url.ts"
import { findEndpoint } from "./endpoint.ts"
import { startListening } from "./listening.ts"
import { findDatabase, openPool } from "./pool.ts"
import { findNotificationFault, warnIfExposed } from "./server-checks.ts"

/** An open, migrated database. */
export const openPostgres = Effect.fnUntraced(function* (
  settings: PostgresSettings,
): Effect.fn.Return<Database["Service"], StartupFailed, Scope.Scope> {
  const pooled = yield* findDatabase(settings)
  const direct =
    settings.directUrl === undefined
      ? pooled
      : yield* findEndpoint(parseConnectionUrl("DATABASE_DIRECT_URL", settings.directUrl))

  // A migration may take far longer than a request, so it has a connection without limits.
  yield* Effect.scoped(Effect.flatMap(openPool(pooled), ({ drizzle }) => migrate(drizzle)))
  const pool = yield* openPool(pooled, settings.timeouts)

  if (settings.isServer) {
    yield* warnIfExposed(pool.drizzle)
    const fault = yield* findNotificationFault(pool.drizzle, direct)
    if (fault !== undefined) {
      yield* Effect.logWarning(fault)
      return { ...pool, listen: () => Promise.reject(new Error(fault)) }
    }
  }
  return { ...pool, listen: yield* startListening(direct) }
})
