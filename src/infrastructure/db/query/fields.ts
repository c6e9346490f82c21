import { compileFunction } from "node:vm"
import { type GetColumnData, SQL, sql, type SQLWrapper } from "drizzle-orm"
import { PgColumn } from "drizzle-orm/pg-core"
import { Record } from "effect"
import { LRUCache } from "lru-cache"

/**
 * An expression, with the function that reads its value unless that is null. Drizzle's builder and
 * `statement` can both select it.
 */
export class Computed<Value> extends SQL<Value> {
  readonly decode: (raw: never) => Value

  constructor(expression: SQLWrapper, decode: (raw: never) => Value) {
    super([expression])
    this.mapWith((raw: unknown) => decode(raw as never))
    this.decode = decode
  }
}

/** What a statement selects, by the name that each value gets in a row. A group becomes an object. */
export interface Fields {
  readonly [name: string]: PgColumn | Computed<unknown> | Fields
}

export type RowOf<F> = {
  [Name in keyof F]: F[Name] extends PgColumn
    ? GetColumnData<F[Name]>
    : F[Name] extends Computed<infer Value>
      ? Value
      : RowOf<F[Name]>
}

/** Those of `fields` that are named, or all of them. The row type is for the caller to narrow. */
export const only = <F extends Fields>(fields: F, names: readonly (keyof F)[] | undefined): F =>
  names ? (Record.filter(fields, (_, name) => names.includes(name)) as F) : fields

/** Nested in SQL, a column keeps its table's name, and Drizzle does not ask where that table is. */
export const selectList = (fields: Fields): Record<string, SQL> =>
  Object.fromEntries(expressionsOf(fields).map((each, index) => [index, sql`${sql`${each}`}`]))

const expressionsOf = (fields: Fields): SQLWrapper[] =>
  Object.values(fields).flatMap((field) =>
    field instanceof Computed || field instanceof PgColumn ? [field] : expressionsOf(field),
  )

/**
 * Makes an object of a row's values, which are in the order of `selectList`. The mapper is generated
 * code, which is several times as fast as a loop over the names. Only our own names go into it.
 */
export const rowMapper = <F extends Fields>(fields: F): ((values: unknown[]) => RowOf<F>) => {
  const decoders: unknown[] = []
  const codeOf = (field: Fields[string]): string => {
    if (field instanceof Computed || field instanceof PgColumn) {
      const decode = field instanceof Computed ? field.decode : field.mapFromDriverValue.bind(field)
      const index = decoders.push(decode) - 1
      return `values[${index}] === null ? null : decoders[${index}](values[${index}])`
    }
    const entries = Object.entries(field).map(
      ([name, each]) => `${JSON.stringify(name)}: ${codeOf(each)}`,
    )
    return `{ ${entries.join(", ")} }`
  }
  return mapperMakers.memo(codeOf(fields))(decoders) as (values: unknown[]) => RowOf<F>
}

type MakeMapper = (decoders: unknown[]) => (values: unknown[]) => unknown

/** Statements that select the same fields share their code, so that it gets hot and is optimised. */
const mapperMakers = new LRUCache<string, MakeMapper>({
  max: 500,
  memoMethod: (code) => compileFunction(`return (values) => (${code})`, ["decoders"]) as MakeMapper,
})

/**
 * The rows of `source` as one value of the row that they belong to. Each travels as an array of
 * text, which PostgreSQL builds several times as fast as an object, and which rounds no 64-bit id.
 * The fields must be columns of text or `bigint`, or decode text themselves.
 */
export const nestedRows = <F extends Fields>(
  fields: F,
  source: SQL,
  order: PgColumn,
): Computed<RowOf<F>[]> => {
  const values = sql.join(
    expressionsOf(fields).map((each) => sql`${each}::text`),
    sql`, `,
  )
  const toRow = rowMapper(fields)
  return new Computed(
    sql`to_json(array(select array[${values}] from ${source} order by ${order}))`,
    (rows: unknown[][]) => rows.map(toRow),
  )
}
