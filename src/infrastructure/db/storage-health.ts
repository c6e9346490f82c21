import { sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { StorageHealth } from "../../domain/shared/storage-health.ts"
import { Database } from "./query/database.ts"
import { runQuery } from "./query/run.ts"

export const drizzleStorageHealth: Layer.Layer<StorageHealth, never, Database> = Layer.effect(
  StorageHealth,
  Database.useSync(({ drizzle }) => ({
    ping: Effect.asVoid(runQuery(drizzle, (db) => db.execute(sql`select 1`))),
  })),
)
