/** SQL text with the values of its parameters. */
export interface SqlRequest {
  readonly sql: string
  readonly params?: unknown[] | undefined
  /** Whether a row is an object by column name, as by default, or an array of values. */
  readonly rowMode?: "object" | "array"
  /** Whether the driver may keep the statement prepared, and PostgreSQL one plan for it. */
  readonly isPrepared?: boolean
  /** Cancels a statement outside a transaction. The embedded database cannot, and ignores it. */
  readonly signal?: AbortSignal
}

/** Resolves to the rows. Dates and times stay PostgreSQL's text, since `Date` would round them. */
export type RunSql = (request: SqlRequest) => Promise<unknown[]>

/** What a driver provides. Requests that a transaction does not await in turn still run in order. */
export interface Connection {
  readonly run: RunSql
  readonly transaction: <A>(work: (run: RunSql) => Promise<A>) => Promise<A>
}

/** The type ids of `date`, `timestamp` and `timestamptz`. */
export const TIME_TYPES = [1082, 1114, 1184]
