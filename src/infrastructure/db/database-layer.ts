import { Effect, Layer } from "effect"
import { anyText, setting, type SettingFormat } from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { Database } from "./database.ts"
import type { EmbeddedRole } from "./drivers/embedded/embedded.ts"
import { migrate } from "./migrate.ts"

export type DatabaseLocation =
  { readonly url: string } | { readonly directory: string; readonly role: EmbeddedRole }

/** An open, migrated database. Only the driver in use is loaded. */
export const databaseAt = (location: DatabaseLocation): Layer.Layer<Database, StartupFailed> =>
  Layer.effect(
    Database,
    Effect.gen(function* () {
      if ("url" in location) {
        const { connectPostgres } = yield* Effect.promise(() => import("./drivers/postgres.ts"))
        return yield* connectPostgres(location.url)
      }
      const { openEmbedded } = yield* Effect.promise(() => import("./drivers/embedded/embedded.ts"))
      return yield* openEmbedded(location.directory, location.role)
    }).pipe(Effect.tap(({ drizzle }) => migrate(drizzle))),
  )

const postgresUrl: SettingFormat<string> = {
  expected: "a URL like postgres://user:password@host:5432/database",
  parse: (text) => (/^postgres(ql)?:\/\//.test(text) ? text : undefined),
}

/** PostgreSQL if `DATABASE_URL` is set, else the embedded database. */
export const configuredDatabase = (role: EmbeddedRole): Layer.Layer<Database, StartupFailed> =>
  Layer.unwrap(
    Effect.gen(function* () {
      const url = yield* setting("DATABASE_URL", postgresUrl, undefined)
      const directory = yield* setting("REPODEX_DATA_DIR", anyText, ".repodex")
      return databaseAt(url === undefined ? { directory, role } : { url })
    }),
  )
