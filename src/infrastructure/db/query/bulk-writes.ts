// Drizzle's builder sends each value as a parameter of its own, which is slow for thousands of rows and
// ends at 65,534. Here the rows travel as one JSON parameter.
import { getTableColumns, type SQL, sql } from "drizzle-orm"
import { getTableConfig, type PgColumn, type PgTable } from "drizzle-orm/pg-core"
import { Array, Record } from "effect"
import type { Drizzle } from "./drizzle.ts"
import { selectRows } from "./sql.ts"

/** One statement's work stays far below the statement timeout. */
export const ROWS_PER_STATEMENT = 10_000

/** Inserts rows of a table whose `id` is generated. Resolves to their ids as text, in order. */
export const insertWithIds = async <Table extends PgTable & { readonly id: PgColumn }>(
  db: Drizzle,
  table: Table,
  rows: readonly Omit<Table["$inferSelect"], "id">[],
): Promise<string[]> => {
  const columns = Object.entries<PgColumn>(getTableColumns(table)).filter(([key]) => key !== "id")
  const names = nameList(columns.map(([, column]) => column))
  const types = columns.map(([key, column]) => `"${key}" ${column.getSQLType()}`).join(", ")
  const ids: string[] = []
  for (const chunk of Array.chunksOf(rows, ROWS_PER_STATEMENT)) {
    const inserted = await db.execute<{ id: string }>(sql`insert into ${table} (${names})
      select * from json_to_recordset(${JSON.stringify(chunk.map(withBigIntsAsText))}::text::json) as given(${sql.raw(types)})
      returning id::text`)
    for (const { id } of inserted) ids.push(id)
  }
  return ids
}

/** A replacer would be called for each item of a graph's arrays, which is several times as slow. */
const withBigIntsAsText = (row: Record<string, unknown>): Record<string, unknown> =>
  Record.map(row, (value) => (typeof value === "bigint" ? value.toString() : value))

export const insertRows = async <Table extends PgTable>(
  db: Drizzle,
  table: Table,
  rows: readonly Table["$inferSelect"][],
): Promise<void> => {
  for (const chunk of Array.chunksOf(rows, ROWS_PER_STATEMENT)) {
    await db.insert(table).select(selectRows(table, chunk))
  }
}

/** Inserts rows, or overwrites those of the same primary key. */
export const upsertRows = async <Table extends PgTable>(
  db: Drizzle,
  table: Table,
  rows: readonly Table["$inferSelect"][],
): Promise<void> => {
  const columns = Object.values<PgColumn>(getTableColumns(table))
  const key =
    getTableConfig(table).primaryKeys[0]?.columns ?? columns.filter((each) => each.primary)
  const names = nameList(columns)
  const newValues = sql.raw(columns.map(({ name }) => `excluded."${name}"`).join(", "))
  for (const chunk of Array.chunksOf(rows, ROWS_PER_STATEMENT)) {
    await db.execute(sql`insert into ${table} (${names}) ${selectRows(table, chunk)}
      on conflict (${nameList(key)}) do update set (${names}) = (${newValues})`)
  }
}

/**
 * Makes `rows` the only rows in `scope`, and writes only those that differ. The table's primary key
 * must be that of `key`. Resolves to what it has removed, and to what it has added or changed.
 */
export const replaceRows = async <Table extends PgTable, Row extends Table["$inferSelect"]>(
  db: Drizzle,
  table: Table,
  {
    scope,
    key,
  }: { readonly scope: SQL | undefined; readonly key: readonly (keyof Row & string)[] },
  rows: readonly Row[],
): Promise<{ removed: Row[]; written: Row[] }> => {
  const columns: Record<string, PgColumn> = getTableColumns(table)
  const fields = Object.keys(columns) as (keyof Row & string)[]
  const textOf = (row: Row, names: typeof key): string => names.map((name) => row[name]).join("\0")

  const stored = (await db.select().from<PgTable>(table).where(scope)) as Row[]
  const unseen = new Map(stored.map((row) => [textOf(row, key), row]))
  const written = rows.filter((row) => {
    const before = unseen.get(textOf(row, key))
    unseen.delete(textOf(row, key))
    return before === undefined || textOf(before, fields) !== textOf(row, fields)
  })
  const removed = [...unseen.values()]

  const keyColumns = nameList(key.flatMap((name) => columns[name] ?? []))
  const keyFields = sql.raw(key.map((name) => `"${name}"`).join(", "))
  for (const chunk of Array.chunksOf(removed, ROWS_PER_STATEMENT)) {
    await db.execute(sql`delete from ${table}
      where (${keyColumns}) in (select ${keyFields} from (${selectRows(table, chunk)}) as removed)`)
  }
  await upsertRows(db, table, written)
  return { removed, written }
}

const nameList = (columns: readonly PgColumn[]): SQL =>
  sql.join(
    columns.map(({ name }) => sql.identifier(name)),
    sql`, `,
  )
