import type { Query } from "drizzle-orm"
import { Context } from "effect"
import type { Drizzle } from "./drizzle.ts"

/** A row as the driver returns it, by column name. */
export type RawRow = Record<string, unknown>

/** Small enough that a batch of the largest rows fits a small heap. */
export const CURSOR_BATCH_ROWS = 200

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
    /** The same database, for the API's readers: their statements leave room for all others. */
    readonly drizzleForReaders: Drizzle
    /** Resolves once listening, and goes on for as long as the database is open. */
    readonly listen: (channel: string, listener: Listener) => Promise<void>
    /** One statement's rows, and so one snapshot. A batch is fetched when it is asked for. */
    readonly cursor: (query: Query) => AsyncIterable<readonly RawRow[]>
  }
>()("Database") {}
