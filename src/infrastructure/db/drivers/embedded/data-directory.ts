import { existsSync } from "node:fs"
import { join, resolve } from "node:path"
import { Effect } from "effect"
import { StartupFailed } from "../../../../support/startup-failed.ts"

export const clusterIn = (directory: string): string => join(directory, "pgdata")

export const requireCluster = (directory: string): Effect.Effect<void, StartupFailed> =>
  Effect.suspend(() =>
    existsSync(clusterIn(directory))
      ? Effect.void
      : new StartupFailed({
          message: `There is no embedded database in ${resolve(directory)}. Check REPODEX_DATA_DIR.`,
        }),
  )
