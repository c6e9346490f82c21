import {
  type GetColumnData,
  getTableColumns,
  type Placeholder,
  type SQL,
  sql,
  type SQLWrapper,
} from "drizzle-orm"
import { type PgColumn, type PgTable, QueryBuilder } from "drizzle-orm/pg-core"

/** Stands in a `statement` for a value of this type, which each run supplies. */
export type Parameter<Value> = Placeholder<string, Value>

/** Builds subqueries, which need no connection. */
export const subquery: QueryBuilder = new QueryBuilder()

type Key = string | bigint | number

/** `column = ANY($1)`: one parameter and one statement text however many values there are. */
export const isAnyOf = (
  column: SQLWrapper,
  values: readonly Key[] | Parameter<readonly Key[]>,
): SQL => sql`${column} = any(${Array.isArray(values) ? sql.param(values) : values})`

/**
 * Like `isAnyOf`, for a prepared look-up. A planner that sees how few the
 * keys are finds its own plan cheaper than the kept one, and plans each time.
 */
export const isAnyKey = <Column extends PgColumn>(
  column: Column,
  keys: Parameter<readonly GetColumnData<Column, "raw">[]>,
): SQL => {
  const type = sql.raw(`${column.getSQLType().replace(/ COLLATE .*/, "")}[]`)
  return sql`${column} = any((select ${keys}::${type})::${type})`
}

/** Whether a column of text arrays has any of the values. */
export const hasAnyOf = (column: SQLWrapper, values: readonly string[]): SQL =>
  sql`${column} && ${sql.param(values)}::text[]`

/** Makes `text` stand for itself in a `LIKE` pattern. */
export const escapeLike = (text: string): string => text.replace(/[%_\\]/g, "\\$&")

/** The `LIKE` pattern of any text that holds `text`. */
export const containing = (text: string): string => `%${escapeLike(text)}%`

/** The condition for one field of a filter, or none if the field is not set. */
export const ifSet = <A, B>(value: A | undefined, condition: (value: A) => B): B | undefined =>
  value === undefined ? undefined : condition(value)

/**
 * A `SELECT` of `rows` for `insert(table).select(...)`. They travel as one JSON parameter, which
 * avoids the limit of 65,534 parameters and the cost of building a statement for each row. A
 * `Parameter` takes the rows as `toJsonWithBigInts` writes them.
 */
export const selectRows = <Table extends PgTable>(
  table: Table,
  rows: readonly Pick<Table["$inferSelect"], keyof Table["$inferInsert"]>[] | Parameter<string>,
): SQL => {
  const columns = writableColumns(table)
    .map(([key, column]) => `"${key}" ${column.getSQLType()}`)
    .join(", ")
  const json = Array.isArray(rows) ? toJsonWithBigInts(rows) : rows
  return sql`select * from json_to_recordset(${json}::text::json) as given(${sql.raw(columns)})`
}

/** JSON with each `bigint` as a string of digits, which PostgreSQL reads as the number. */
export const toJsonWithBigInts = (json: unknown): string =>
  JSON.stringify(json, (_key, value: unknown) =>
    typeof value === "bigint" ? value.toString() : value,
  )

/** The `set` of an upsert that takes every column but the primary key from the new row. */
export const takeNewRow = (table: PgTable): Record<string, SQL> =>
  Object.fromEntries(
    writableColumns(table)
      .filter(([, column]) => !column.primary)
      .map(([key, column]) => [key, sql`excluded.${sql.identifier(column.name)}`]),
  )

const writableColumns = (table: PgTable): [key: string, column: PgColumn][] =>
  Object.entries<PgColumn>(getTableColumns(table)).filter(([, column]) => !column.generated)

/** A check constraint's body: each text has a character other than a space, in any locale. */
export const areNotBlank = (...columns: readonly PgColumn[]): SQL =>
  sql.join(
    columns.map((column) => sql`btrim(${column}) <> ''`),
    sql` and `,
  )

/** The row of a statement that always returns exactly one. */
export const onlyRow = <Row>([row]: readonly Row[]): Row => {
  if (row === undefined) throw new Error("Expected a row, but the statement returned none")
  return row
}
