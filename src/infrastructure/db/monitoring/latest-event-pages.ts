import { sql } from "drizzle-orm"
import { Effect } from "effect"
import type { ServiceEventPage } from "../../../domain/monitoring/service-event-repository.ts"
import type { EventSelection, ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { batched, isInRange, rangeKey, unionOf } from "../query/batched.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { rowCount } from "../query/fields.ts"
import { isAnyKey } from "../query/sql.ts"
import { statement, statementsByShape } from "../query/statement.ts"
import { selectedEventColumns } from "./rows.ts"
import { latestEvents } from "./tables.ts"

/** Looks up a page of the latest events that have one value in a column. */
export const latestEventPages = (
  drizzle: Drizzle,
  key: (typeof latestEvents)["repoId" | "teamKey"],
): ((
  value: string | bigint,
  range: PageRange,
  fields?: EventSelection,
) => Effect.Effect<ServiceEventPage, FetchFailed>) => {
  const hasKey = isAnyKey(key)
  const rank = sql`row_number() over (partition by ${key} order by ${latestEvents.serviceName}, ${latestEvents.hostName})`
  // Aliased as the table, so that Drizzle's column references resolve to it.
  const ranked = sql`(select *, ${rank} as rank from ${latestEvents} where ${hasKey}) as ${latestEvents}`
  const items = statementsByShape((fields: EventSelection) =>
    statement({ key, item: selectedEventColumns(latestEvents, fields) }, (select) =>
      select
        .from(ranked)
        .where(isInRange(sql`rank`))
        .orderBy(sql`rank`),
    ),
  )
  const counts = statement({ key, item: rowCount }, (select) =>
    select.from(latestEvents).where(hasKey).groupBy(key),
  )

  const loadItems = batched<
    string | bigint,
    ServiceEvent,
    { range: PageRange; fields: EventSelection }
  >(
    (keys, options) =>
      items(unionOf(options.map(({ fields }) => fields)))(drizzle, { keys, ...options[0].range }),
    ({ range }) => rangeKey(range),
  )
  const loadCount = batched<string | bigint, number>((keys) => counts(drizzle, { keys }))
  return (value, range, fields) =>
    Effect.map(loadItems(value, { range, fields }), (found) => ({
      items: found,
      totalCount: Effect.map(loadCount(value), ([count = 0]) => count),
    }))
}
