import type { InferColumnsDataTypes } from "drizzle-orm"
import type { PgColumn, PgTable } from "drizzle-orm/pg-core"
import { Stream } from "effect"
import { FetchFailed } from "../../../domain/shared/errors.ts"
import type { Database, RawRow } from "./database.ts"
import { describeFault } from "./failures.ts"

/** All rows of a table as of one moment, with little of them in memory. Drizzle has no cursors. */
export const streamRows = <Columns extends Record<string, PgColumn>>(
  { drizzle, cursor }: Database["Service"],
  table: PgTable,
  columns: Columns,
  orderBy: PgColumn,
): Stream.Stream<InferColumnsDataTypes<Columns>, FetchFailed> => {
  const fields = Object.entries(columns)
  const mapRow = (raw: RawRow): InferColumnsDataTypes<Columns> => {
    const row: RawRow = {}
    for (const [key, column] of fields) {
      row[key] = raw[column.name] === null ? null : column.mapFromDriverValue(raw[column.name])
    }
    return row as InferColumnsDataTypes<Columns>
  }
  const query = drizzle
    .select<Record<string, PgColumn>>(columns)
    .from(table)
    .orderBy(orderBy)
    .toSQL()

  return Stream.suspend(() =>
    Stream.fromAsyncIterable(cursor(query), (thrown) => new FetchFailed(describeFault(thrown))),
  ).pipe(
    Stream.map((batch) => batch.map(mapRow)),
    Stream.flattenIterable,
  )
}
