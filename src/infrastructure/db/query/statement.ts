import { Column, fillPlaceholders, is, type Query, type SQL, sql } from "drizzle-orm"
import type { PgColumn, PgSelectBuilder } from "drizzle-orm/pg-core"
import { drizzle, type PgRemoteDatabase } from "drizzle-orm/pg-proxy"
import type { SelectResultFields } from "drizzle-orm/query-builders/select.types"
import { identity, Record } from "effect"
import type { Drizzle } from "./drizzle.ts"

/** What a statement returns. An expression comes back as the driver gives it, without `mapWith`. */
export type Selection = Record<string, PgColumn | SQL>

/**
 * If `isPrepared`, PostgreSQL may settle on one plan for all values. That saves planning, and ruins
 * a statement whose best plan depends on its values.
 */
export type Statement<Row> = (
  on: Drizzle,
  values: Record<string, unknown>,
  isPrepared?: boolean,
) => Promise<Row[]>

/**
 * A query that is built once, with placeholders. Unlike Drizzle's `.prepare()`, it can also run
 * inside transactions, and its rows skip the general mapper, which costs more than reading them.
 */
export const statement = <Fields extends Selection>(
  fields: Fields,
  build: (select: PgSelectBuilder<Selection>) => Built,
): Statement<SelectResultFields<Fields>> => {
  // Drizzle refuses a column whose table it cannot see, as one behind a subquery.
  const selection = Record.map<string, Selection[string], SQL>(
    fields,
    (field) => sql`${sql`${field}`}`,
  )
  const toRow = rowMapper(fields) as (values: unknown) => SelectResultFields<Fields>
  return toStatement(build(builder.select(selection)), toRow)
}

/** Like `statement`, for an insert, an update or a delete that returns nothing. */
export const writeStatement = (build: (builder: PgRemoteDatabase) => Built): Statement<unknown> =>
  toStatement(build(builder), identity)

interface Built {
  readonly toSQL: () => Query
}

const toStatement = <Row>(built: Built, toRow: (values: unknown) => Row): Statement<Row> => {
  const { sql, params } = built.toSQL()
  return async (on, values, isPrepared = true) => {
    const filled = fillPlaceholders(params, values)
    return (await on.run({ sql, params: filled, rowMode: "array", isPrepared })).map(toRow)
  }
}

const builder = drizzle(() => Promise.reject(new Error("Expected the query only to be built")))

const rowMapper = (selection: Selection): ((values: readonly unknown[]) => unknown) => {
  const fields = Object.entries(selection).map(([key, field], index) => ({
    key,
    index,
    decode: is(field, Column) ? field.mapFromDriverValue.bind(field) : undefined,
  }))
  // Copying one object with all the keys gives every row the same fast layout.
  const blank: Record<string, unknown> = Object.fromEntries(fields.map(({ key }) => [key, null]))

  return (values) => {
    const row = { ...blank }
    for (const { key, index, decode } of fields) {
      const value = values[index]
      if (value !== null) row[key] = decode ? decode(value) : value
    }
    return row
  }
}
