import { drizzle, type PgRemoteDatabase } from "drizzle-orm/pg-proxy"
import type { Connection, RunSql } from "./connection.ts"
import { recordStatement } from "./statement-spans.ts"

type Builders = "select" | "selectDistinct" | "insert" | "update" | "delete" | "execute"

/** Drizzle's query builders, over either driver or one of its transactions. */
export interface Drizzle extends Pick<PgRemoteDatabase, Builders> {
  readonly run: RunSql
  /** Inside a transaction, `work` becomes part of that one. */
  readonly transaction: <A>(work: (transaction: Drizzle) => Promise<A>) => Promise<A>
}

export const drizzleOn = (connection: Connection): Drizzle => {
  const run: RunSql = (request) => {
    recordStatement(request.sql)
    return connection.run(request)
  }
  const proxy = drizzle(async (sql, params, method) => ({
    rows: await run({ sql, params, rowMode: method === "all" ? "array" : "object" }),
  }))
  return {
    select: proxy.select.bind(proxy),
    selectDistinct: proxy.selectDistinct.bind(proxy),
    insert: proxy.insert.bind(proxy),
    update: proxy.update.bind(proxy),
    delete: proxy.delete.bind(proxy),
    execute: proxy.execute.bind(proxy),
    run,
    transaction: (work) =>
      connection.transaction((run) => work(drizzleOn({ run, transaction: (inner) => inner(run) }))),
  }
}
