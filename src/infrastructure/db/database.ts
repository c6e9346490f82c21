import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core"
import { Context } from "effect"

/** Drizzle over either driver, or one of its transactions. */
export type Drizzle = PgDatabase<PgQueryResultHKT>

/** All that the repositories know of the driver beneath them. */
export class Database extends Context.Service<
  Database,
  {
    readonly drizzle: Drizzle
  }
>()("Database") {}
