import { Effect, type Scope } from "effect"
import type { StartupFailed } from "../../../../support/startup-failed.ts"
import type { PostgresSettings } from "../settings.ts"
import type { Database } from "../../query/database.ts"
import { migrate } from "../../migrations/migrate.ts"
import { parseConnectionUrl } from "./connection-url.ts"
import { connectToEndpoint } from "./endpoint.ts"
import { startListening } from "./listening.ts"
import { connectToDatabase, openPool } from "./pool.ts"
import { findNotificationFault, warnIfExposed, warnIfInstalledElsewhere } from "./server-checks.ts"

/** An open, migrated database. */
export const openPostgres = Effect.fnUntraced(function* (
  settings: PostgresSettings,
): Effect.fn.Return<Database["Service"], StartupFailed, Scope.Scope> {
  const pooled = yield* connectToDatabase(settings)
  const direct =
    settings.directUrl === undefined
      ? pooled
      : yield* connectToEndpoint(parseConnectionUrl("DATABASE_DIRECT_URL", settings.directUrl))

  // A migration may take far longer than a request, so it has a connection without limits.
  yield* openPool(pooled).pipe(
    Effect.tap(({ drizzle }) => warnIfInstalledElsewhere(drizzle)),
    Effect.flatMap(({ drizzle }) => migrate(drizzle)),
    Effect.scoped,
  )
  const pool = yield* openPool(pooled, settings.timeouts)

  if (settings.isServer) {
    yield* warnIfExposed(pool.drizzle)
    const fault = yield* findNotificationFault(pool.drizzle, direct)
    if (fault !== undefined) {
      yield* Effect.logWarning(fault)
      const refusal = Object.assign(new Error(fault), { code: "CONNECTION_POOLED" })
      return { ...pool, listen: () => Promise.reject(refusal) }
    }
  }
  return { ...pool, listen: yield* startListening(direct) }
})
