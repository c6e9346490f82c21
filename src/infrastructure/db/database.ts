import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core"
import { Context } from "effect"

/** Drizzle over either driver, or one of its transactions. */
export type Drizzle = PgDatabase<PgQueryResultHKT>

export interface Listener {
  readonly onPayload: (payload: string) => void
  /** Called when the listening connection is lost, and again when it is back. */
  readonly onGap: () => void
}

/** All that the repositories know of the driver beneath them. */
export class Database extends Context.Service<
  Database,
  {
    readonly drizzle: Drizzle
    /** Resolves once listening, and goes on for as long as the database is open. */
    readonly listen: (channel: string, listener: Listener) => Promise<void>
  }
>()("Database") {}
