import { eq, type SQL, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import type { ServiceInstance } from "../../../domain/monitoring/service-event.ts"
import { WatchList } from "../../../domain/monitoring/watch-list.ts"
import { Database } from "../query/database.ts"
import { fetching, saving } from "../query/failures.ts"
import { selectRows } from "../query/sql.ts"
import { watchedInstances as watched } from "./tables.ts"

export const drizzleWatchList: Layer.Layer<WatchList, never, Database> = Layer.effect(
  WatchList,
  Database.useSync(({ drizzle }) =>
    WatchList.of({
      of: (monitor) =>
        fetching(() =>
          drizzle
            .select({ serviceName: watched.serviceName, hostName: watched.hostName })
            .from(watched)
            .where(eq(watched.monitor, monitor)),
        ),

      add: writing((rows) => drizzle.insert(watched).select(rows).onConflictDoNothing()),

      remove: writing((rows) =>
        drizzle
          .delete(watched)
          .where(
            sql`(${watched.monitor}, ${watched.serviceName}, ${watched.hostName}) in (${rows})`,
          ),
      ),
    }),
  ),
)

const writing =
  (write: (rows: SQL) => PromiseLike<unknown>): WatchList["Service"]["add"] =>
  (monitor: string, instances: readonly ServiceInstance[]) => {
    const rows = instances.map(({ serviceName, hostName }) => ({ monitor, serviceName, hostName }))
    return rows.length === 0
      ? Effect.void
      : Effect.asVoid(saving(() => write(selectRows(watched, rows))))
  }
