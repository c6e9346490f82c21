import { count, getTableColumns, sql } from "drizzle-orm"
import type { PgColumn } from "drizzle-orm/pg-core"
import type { ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import { batchedPages, isInPage, type PageLookUp } from "../query/batched.ts"
import type { Drizzle } from "../query/database.ts"
import { hotStatement } from "../query/statement.ts"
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
  const ranked = drizzle
    .select({ ...getTableColumns(latestEvents), rank: rank.as("rank") })
    .from(latestEvents)
    .where(hasKey)
    .as("ranked")
  const range = { offset: sql.placeholder("offset"), limit: sql.placeholder("limit") }
  const items = hotStatement((on) =>
    on
      .select()
      .from(ranked)
      .where(isInPage(sql`rank`, range))
      .orderBy(sql`rank`),
  )
  const counts = drizzle
    .select({ key: column, count: count() })
    .from(latestEvents)
    .where(hasKey)
    .groupBy(column)
    .prepare(`latest_event_counts_by_${column.name}`)

  return batchedPages<Key, ServiceEvent>({
    items: async (keys, page) =>
      (await items(drizzle, { keys, ...page }, `latest_events_by_${column.name}`)).map((row) => ({
        key: row[field] as Key,
        item: toEvent(row),
      })),
    counts: async (keys) => await counts.execute({ keys }),
  })
}

const toEvent = ({ teamKey, rank, ...event }: LatestRow & { rank: unknown }): ServiceEvent => event
