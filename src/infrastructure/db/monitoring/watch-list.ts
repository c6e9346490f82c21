import { eq, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { WatchList } from "../../../domain/monitoring/watch-list.ts"
import type { SaveFailed } from "../../../domain/shared/errors.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { runQuery, runWrite } from "../query/run.ts"
import { selectRows, takeNewRow } from "../query/sql.ts"
import { watchedInstances as watched } from "./tables.ts"

export const drizzleWatchList: Layer.Layer<WatchList, never, Database> = Layer.effect(
  WatchList,
  Database.useSync(({ drizzle }) =>
    WatchList.of({
      of: (monitor) =>
        runQuery(drizzle, (db) =>
          db
            .select({
              serviceName: watched.serviceName,
              hostName: watched.hostName,
              vanishedAt: watched.vanishedAt,
            })
            .from(watched)
            .where(eq(watched.monitor, monitor)),
        ),

      save: (monitor, instances) =>
        writeUnlessEmpty(drizzle, instances, (db) =>
          db
            .insert(watched)
            .select(
              selectRows(
                watched,
                instances.map((instance) => ({ ...instance, monitor })),
              ),
            )
            .onConflictDoUpdate({
              target: [watched.monitor, watched.serviceName, watched.hostName],
              set: takeNewRow(watched),
            }),
        ),

      remove: (monitor, instances) =>
        writeUnlessEmpty(drizzle, instances, (db) => {
          const rows = instances.map(({ serviceName, hostName }) => ({
            monitor,
            serviceName,
            hostName,
            vanishedAt: null,
          }))
          const keys = sql`select "monitor", "serviceName", "hostName" from (${selectRows(watched, rows)}) as gone`
          return db
            .delete(watched)
            .where(
              sql`(${watched.monitor}, ${watched.serviceName}, ${watched.hostName}) in (${keys})`,
            )
        }),
    }),
  ),
)

const writeUnlessEmpty = (
  pool: Drizzle,
  rows: readonly unknown[],
  write: (db: Drizzle) => PromiseLike<unknown>,
): Effect.Effect<void, SaveFailed> =>
  rows.length === 0 ? Effect.void : Effect.asVoid(runWrite(pool, write))
