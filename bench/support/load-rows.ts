import { Readable } from "node:stream"
import { pipeline } from "node:stream/promises"
import { getTableColumns, getTableName } from "drizzle-orm"
import type { PgColumn, PgTable } from "drizzle-orm/pg-core"
import type { Sql } from "postgres"

/** Rows in the text format of `COPY`, many lines to a chunk. */
export function* copyText<Table extends PgTable>(
  table: Table,
  rows: Iterable<Table["$inferSelect"]>,
): Generator<string> {
  const columns = Object.entries<PgColumn>(getTableColumns(table))
  let chunk = ""
  for (const row of rows) {
    const cells = columns.map(([key, column]) => {
      const value = (row as Record<string, unknown>)[key]
      if (value === null) return "\\N"
      return String(column.mapToDriverValue(value)).replace(/[\\\n\t]/g, (special) =>
        JSON.stringify(special).slice(1, -1),
      )
    })
    chunk += `${cells.join("\t")}\n`
    if (chunk.length > 65_536) {
      yield chunk
      chunk = ""
    }
  }
  yield chunk
}

export const copyInto = async (sql: Sql, table: PgTable, text: Readable): Promise<void> => {
  const columns = Object.values<PgColumn>(getTableColumns(table)).map((column) => column.name)
  await pipeline(
    text,
    await sql`copy ${sql(getTableName(table))} (${sql(columns)}) from stdin`.writable(),
  )
}

/** Fills a table as fast as possible: its secondary indexes are built after the rows are in. */
export const loadRows = async <Table extends PgTable>(
  sql: Sql,
  table: Table,
  rows: Iterable<Table["$inferSelect"]>,
): Promise<void> => {
  const indexes = await sql<{ name: string; definition: string }[]>`
    select indexrelid::regclass::text as name, pg_get_indexdef(indexrelid) as definition
    from pg_index where indrelid = ${getTableName(table)}::regclass and not indisunique`
  for (const { name } of indexes) await sql.unsafe(`drop index ${name}`)
  await copyInto(sql, table, Readable.from(copyText(table, rows)))
  await Promise.all(indexes.map(({ definition }) => sql.unsafe(definition)))
}

export function* mapRows<A, Row>(items: Iterable<A>, toRow: (item: A) => Row): Generator<Row> {
  for (const item of items) yield toRow(item)
}
