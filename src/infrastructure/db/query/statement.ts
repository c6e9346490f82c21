import { Column, is, type Query } from "drizzle-orm"
import type { Drizzle } from "./database.ts"

interface Built<Result> {
  readonly toSQL: () => Query
  readonly _: { readonly result: Result; readonly selectedFields?: Record<string, unknown> }
}

/**
 * With `name`, PostgreSQL may settle on one plan for all values. That saves planning, and ruins a
 * statement whose best plan depends on its values: leave it out for those.
 */
export type HotStatement<Result> = (
  on: Drizzle,
  values: Record<string, unknown>,
  name?: string,
) => Promise<Result>

/**
 * A Drizzle query for a hot path. Unlike `.prepare()`, it is built once even if it runs inside
 * transactions, and its rows skip Drizzle's general mapper, which costs more than reading them. The
 * selection must be flat; what is not a column comes back as the driver gave it.
 */
export const hotStatement = <Result>(
  build: (drizzle: Drizzle) => Built<Result>,
): HotStatement<Result> => {
  let built: { readonly query: Query; readonly mapRows: (rows: unknown[][]) => Result } | undefined
  return (on, values, name) => {
    if (built === undefined) {
      const builder = build(on)
      built = {
        query: builder.toSQL(),
        mapRows: rowMapper(selectionOf(builder)) as (rows: unknown[][]) => Result,
      }
    }
    return on._.session
      .prepareQuery<{ execute: Result; all: unknown; values: unknown }>(
        built.query,
        undefined,
        name,
        true,
        built.mapRows,
      )
      .execute(values)
  }
}

/** Only a `select` has `_` at run time. */
const selectionOf = (builder: Partial<Built<unknown>>): Record<string, unknown> =>
  builder._?.selectedFields ?? {}

const rowMapper = (selection: Record<string, unknown>): ((rows: unknown[][]) => unknown[]) => {
  const fields = Object.entries(selection).map(([key, field], index) => ({
    key,
    index,
    decode: is(field, Column) ? field.mapFromDriverValue.bind(field) : undefined,
  }))
  // Copying one object with all the keys gives every row the same fast layout.
  const blank: Record<string, unknown> = Object.fromEntries(fields.map(({ key }) => [key, null]))

  return (rows) =>
    rows.map((values) => {
      const row = { ...blank }
      for (const { key, index, decode } of fields) {
        const value = values[index]
        if (value !== null) row[key] = decode ? decode(value) : value
      }
      return row
    })
}
