import { sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { StorageHealth } from "../../domain/shared/storage-health.ts"
import { Database } from "./query/database.ts"
import { fetching } from "./query/failures.ts"

export const drizzleStorageHealth: Layer.Layer<StorageHealth, never, Database> = Layer.effect(
  StorageHealth,
  Database.useSync(({ drizzle }) => ({
    ping: Effect.asVoid(fetching(() => drizzle.execute(sql`select 1`))),
  })),
)
