import { getTableColumns, sql } from "drizzle-orm"
import type { PgColumn } from "drizzle-orm/pg-core"
import type { ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import { batchedPages, isInPage, type PageLookUp } from "../query/batched.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { statement } from "../query/statement.ts"
import { isAnyOf } from "../query/sql.ts"
import type { LatestRow } from "./rows.ts"
import { latestEvents } from "./tables.ts"

/** Looks up a page of the latest events that have one value in `field`. */
export const latestEventPages = <Field extends "repoId" | "teamKey">(
  drizzle: Drizzle,
  field: Field,
): PageLookUp<NonNullable<LatestRow[Field]>, ServiceEvent> => {
  type Key = NonNullable<LatestRow[Field]>
  const column: PgColumn = latestEvents[field]
  const hasKey = isAnyOf(column, sql.placeholder("keys"))

  const rank = sql`row_number() over (partition by ${column} order by ${latestEvents.serviceName}, ${latestEvents.hostName})`
  // Under the table's own name, the ranked rows answer to its columns.
  const ranked = sql`(select *, ${rank} as rank from ${latestEvents} where ${hasKey}) as ${latestEvents}`
  const range = { offset: sql.placeholder("offset"), limit: sql.placeholder("limit") }
  const items = statement(getTableColumns(latestEvents), (select) =>
    select
      .from(ranked)
      .where(isInPage(sql`rank`, range))
      .orderBy(sql`rank`),
  )
  const counts = statement({ key: column, count: sql<number>`count(*)::int` }, (select) =>
    select.from(latestEvents).where(hasKey).groupBy(column),
  )

  return batchedPages<Key, ServiceEvent>({
    items: async (keys, page) =>
      (await items(drizzle, { keys, ...page })).map((row) => ({
        key: row[field] as Key,
        item: toEvent(row),
      })),
    counts: (keys) => counts(drizzle, { keys }) as Promise<{ key: Key; count: number }[]>,
  })
}

const toEvent = ({ teamKey, ...event }: LatestRow): ServiceEvent => event
