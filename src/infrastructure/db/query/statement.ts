import { fillPlaceholders, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import { PgDialect, type PgSelectBuilder } from "drizzle-orm/pg-core"
import { drizzle, type PgRemoteDatabase } from "drizzle-orm/pg-proxy"
import { identity } from "effect"
import { LRUCache } from "lru-cache"
import { AD_HOC, type Conditions, valuesOf, whereOf } from "./condition.ts"
import type { Drizzle } from "./drizzle.ts"
import { type Fields, type RowOf, rowMapper, selectList } from "./fields.ts"
import type { Parameter } from "./sql.ts"

/**
 * A query that has been built, and takes the values of its parameters. If `isPrepared`, as by
 * default, PostgreSQL may settle on one plan for all values. That saves planning, and ruins a
 * statement whose best plan depends on them.
 */
export type Statement<Row, Values = void> = (
  on: Drizzle,
  values: Values,
  isPrepared?: boolean,
) => Promise<Row[]>

/** What a statement is built from in place of its values. Declaring them gives it its type. */
export type Params<Values> = { readonly [Name in keyof Values]: Parameter<Values[Name]> }

/** A `SELECT` that has its columns, and nothing else yet. */
export type SelectBuilder = PgSelectBuilder<Record<string, SQL>>

/**
 * Builds a `SELECT` once, for a path that a benchmark shows to be hot. Any other uses
 * Drizzle's builder. Unlike Drizzle's `.prepare()`, it can also run inside transactions, and its
 * rows skip the general mapper, which costs more than reading them.
 *
 * The row type follows from `fields` alone and would miss the nulls of an outer join, so a query
 * that has one is refused.
 */
export const statement = <F extends Fields, Values = void>(
  fields: F,
  build: (select: SelectBuilder, params: Params<Values>) => SQLWrapper,
): Statement<RowOf<F>, Values> =>
  toStatement(build(builder.select(selectList(fields)), paramsOf()), rowMapper(fields))

/** Like `statement`, for any command whose rows are of no interest. */
export const writeStatement = <Values = void>(
  build: (on: PgRemoteDatabase, params: Params<Values>) => SQLWrapper,
): Statement<unknown, Values> => toStatement(build(builder, paramsOf()), identity)

/** Types do not exist at run time, so this gives a placeholder for whichever name is read. */
const paramsOf = <Values>(): Params<Values> =>
  new Proxy({}, { get: (_, name) => sql.placeholder(String(name)) }) as Params<Values>

/** Clients choose the shapes, so only this many are kept, of all queries together. */
const built = new LRUCache<string, Statement<unknown, never>>({ max: 2000 })

let queries = 0

/**
 * A statement for each shape of a query, built when it is first needed. A shape is all that decides
 * the SQL text: plain JSON, such as the selected fields and the order, and the kinds of conditions.
 * `build` sees no values, so it cannot leak one request's into another's statement.
 */
export const statementsByShape = <Shape, Row, Values>(
  build: (shape: Shape, where: SQL | undefined) => Statement<Row, Values>,
): ((shape: Shape, conditions?: Conditions) => Statement<Row, Values>) => {
  const query = queries++
  return (shape, conditions = []) => {
    const key = JSON.stringify([query, shape, conditions.map((each) => each?.kind.id)])
    const known = built.get(key) as Statement<Row, Values> | undefined
    const run = known ?? build(shape, whereOf(conditions))
    const isReusable = conditions.every((each) => each?.kind.id !== AD_HOC)
    if (known === undefined && isReusable) built.set(key, run)
    return (on, values, isPrepared) =>
      run(on, Object.assign(valuesOf(conditions), values), isPrepared)
  }
}

const builder = drizzle(() => Promise.reject(new Error("Expected the query only to be built")))
const dialect = new PgDialect()

const OUTER_JOIN = /\b(left|right|full)\s+(outer\s+)?join\b/i

const toStatement = <Row, Values>(
  query: SQLWrapper,
  toRow: (values: unknown[]) => Row,
): Statement<Row, Values> => {
  const { sql: text, params } = dialect.sqlToQuery(query.getSQL())
  if (OUTER_JOIN.test(text)) {
    throw new Error("A statement cannot type the nulls of an outer join. Use Drizzle's builder.")
  }
  return async (on, values, isPrepared = true) => {
    const filled = fillPlaceholders(params, values ?? {})
    const rows = await on.run({ sql: text, params: filled, rowMode: "array", isPrepared })
    return (rows as unknown[][]).map(toRow)
  }
}
