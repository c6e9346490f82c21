import { type SQL, sql } from "drizzle-orm"
import type { Drizzle } from "../query/drizzle.ts"
import { HISTORY_TABLE } from "./history.ts"
import { onlyRow } from "../query/sql.ts"

/** Names are quoted as SQL needs them, and leave out the schema, which may differ in the copy. */
export interface Table {
  readonly name: string
  /** Those that can be written, separated by commas. */
  readonly columns: string
}

/** Every table but the history of migrations, each after those that its foreign keys refer to. */
export const listTables = async (database: Drizzle): Promise<Table[]> => {
  const tables = await database
    .select({
      name: sql<string>`oid::regclass::text`,
      columns: sql<string>`(select string_agg(quote_ident(attname), ', ') from pg_attribute
        where attrelid = pg_class.oid and attnum > 0 and not attisdropped and attgenerated = '')`,
      parents: sql<string[]>`array(select confrelid::regclass::text from pg_constraint
        where conrelid = pg_class.oid and contype = 'f' and confrelid <> conrelid)`,
    })
    .from(sql`pg_class`)
    .where(
      sql`relkind = 'r' and relname <> ${HISTORY_TABLE}
        and ${holdsData(sql`relnamespace::regnamespace::text`)}`,
    )
    .orderBy(sql`relname`)
  return parentsFirst(tables)
}

/** The sequences that have given out a value, with the last one. */
export const listSequences = (database: Drizzle): Promise<{ name: string; value: string }[]> =>
  database
    .select({
      name: sql<string>`format('%I.%I', schemaname, sequencename)::regclass::text`,
      value: sql<string>`last_value::text`,
    })
    .from(sql`pg_sequences`)
    .where(sql`last_value is not null and ${holdsData(sql`schemaname`)}`)

export const countRows = (database: Drizzle, table: Table): Promise<number> =>
  aggregate(database, table, sql`count(*)`)

/** The size of the largest row's text. */
export const largestRowBytes = (database: Drizzle, table: Table): Promise<number> =>
  aggregate(database, table, sql`coalesce(max(octet_length(stored::text)), 0)`)

const aggregate = async (database: Drizzle, { name }: Table, value: SQL): Promise<number> =>
  onlyRow(
    await database.select({ value: value.mapWith(Number) }).from(sql.raw(`${name} as stored`)),
  ).value

const holdsData = (schema: SQL): SQL => sql`${schema} !~ '^(pg_.*|information_schema|drizzle)$'`

const parentsFirst = (tables: readonly (Table & { readonly parents: string[] })[]): Table[] => {
  if (tables.length === 0) return []
  const ready = tables.filter(({ parents }) => !tables.some(({ name }) => parents.includes(name)))
  if (ready.length === 0) throw new Error("Expected no cycle among the foreign keys")
  return [...ready, ...parentsFirst(tables.filter((table) => !ready.includes(table)))]
}
