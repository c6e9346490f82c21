import { fillPlaceholders, type SQL, type SQLWrapper } from "drizzle-orm"
import { PgDialect, type PgSelectBuilder } from "drizzle-orm/pg-core"
import { drizzle, type PgRemoteDatabase } from "drizzle-orm/pg-proxy"
import { identity } from "effect"
import { LRUCache } from "lru-cache"
import { AD_HOC, type Conditions, valuesOf, whereOf } from "./condition.ts"
import type { Drizzle } from "./drizzle.ts"
import { type Fields, type RowOf, rowMapper, selectList } from "./fields.ts"

/**
 * A query that has been built, and takes the values of its placeholders. If `isPrepared`, as by
 * default, PostgreSQL may settle on one plan for all values. That saves planning, and ruins a
 * statement whose best plan depends on them.
 */
export type Statement<Row> = (
  on: Drizzle,
  values?: Record<string, unknown>,
  isPrepared?: boolean,
) => Promise<Row[]>

/** A `SELECT` that has its columns, and nothing else yet. */
export type SelectBuilder = PgSelectBuilder<Record<string, SQL>>

/**
 * Builds a `SELECT` once. Unlike Drizzle's `.prepare()`, it can also run inside transactions, and
 * its rows skip the general mapper, which costs more than reading them.
 */
export const statement = <F extends Fields>(
  fields: F,
  build: (select: SelectBuilder) => SQLWrapper,
): Statement<RowOf<F>> => toStatement(build(builder.select(selectList(fields))), rowMapper(fields))

/** Like `statement`, for any command whose rows are of no interest. */
export const writeStatement = (build: (on: PgRemoteDatabase) => SQLWrapper): Statement<unknown> =>
  toStatement(build(builder), identity)

/** Clients choose the shapes, so only this many are kept, of all queries together. */
const built = new LRUCache<string, Statement<unknown>>({ max: 2000 })

let queries = 0

/**
 * A statement for each shape of a query, built when it is first needed. A shape is all that decides
 * the SQL text: plain JSON, such as the selected fields and the order, and the kinds of conditions.
 * `build` sees no values, so it cannot leak one request's into another's statement.
 */
export const statementsByShape = <Shape, Row>(
  build: (shape: Shape, where: SQL | undefined) => Statement<Row>,
): ((shape: Shape, conditions?: Conditions) => Statement<Row>) => {
  const query = queries++
  return (shape, conditions = []) => {
    const key = JSON.stringify([query, shape, conditions.map((each) => each?.kind.id)])
    const known = built.get(key) as Statement<Row> | undefined
    const run = known ?? build(shape, whereOf(conditions))
    const isReusable = conditions.every((each) => each?.kind.id !== AD_HOC)
    if (known === undefined && isReusable) built.set(key, run)
    return (on, values, isPrepared) =>
      run(on, Object.assign(valuesOf(conditions), values), isPrepared)
  }
}

const builder = drizzle(() => Promise.reject(new Error("Expected the query only to be built")))
const dialect = new PgDialect()

const toStatement = <Row>(query: SQLWrapper, toRow: (values: unknown[]) => Row): Statement<Row> => {
  const { sql, params } = dialect.sqlToQuery(query.getSQL())
  return async (on, values = {}, isPrepared = true) => {
    const filled = fillPlaceholders(params, values)
    const rows = await on.run({ sql, params: filled, rowMode: "array", isPrepared })
    return (rows as unknown[][]).map(toRow)
  }
}
