import { Effect, Layer } from "effect"
import type { StartupFailed } from "../../support/startup-failed.ts"
import {
  dataDirectory,
  type PostgresSettings,
  postgresSettings,
  serverTimeouts,
} from "./drivers/settings.ts"
import { Database } from "./query/database.ts"
import { requireCluster } from "./drivers/embedded/data-directory.ts"
import type { EmbeddedRole } from "./drivers/embedded/embedded.ts"
import { migrate } from "./migrations/migrate.ts"

export type DatabaseLocation =
  PostgresSettings | "memory" | { readonly directory: string; readonly role: EmbeddedRole }

/** PostgreSQL if `DATABASE_URL` is set, else the embedded database. Only a server has time limits. */
export const configuredDatabase = (role: EmbeddedRole): Layer.Layer<Database, StartupFailed> =>
  Layer.unwrap(
    Effect.gen(function* () {
      const isServer = role === "host"
      const timeouts = isServer ? yield* serverTimeouts : undefined
      const postgres = yield* postgresSettings
      return databaseAt(
        postgres ? { ...postgres, timeouts, isServer } : { directory: yield* dataDirectory, role },
      )
    }),
  )

/** For a command that has nothing to do on an empty catalog, so that a mistyped directory or schema shows. */
export const existingDatabase: Layer.Layer<Database, StartupFailed> = Layer.unwrap(
  Effect.gen(function* () {
    const postgres = yield* postgresSettings
    if (postgres) return databaseAt({ ...postgres, mustExist: true })
    yield* requireCluster(yield* dataDirectory)
    return configuredDatabase("guest")
  }),
)

/** An open, migrated database. Only the driver in use is loaded. */
export const databaseAt = (location: DatabaseLocation): Layer.Layer<Database, StartupFailed> =>
  Layer.effect(
    Database,
    Effect.gen(function* () {
      if (location !== "memory" && "url" in location) {
        const { openPostgres } = yield* Effect.promise(
          () => import("./drivers/postgres/postgres.ts"),
        )
        return yield* openPostgres(location)
      }
      const { openEmbedded, openInMemory } = yield* Effect.promise(
        () => import("./drivers/embedded/embedded.ts"),
      )
      const database = yield* location === "memory"
        ? openInMemory
        : openEmbedded(location.directory, location.role)
      yield* migrate(database.drizzle)
      return database
    }),
  )
