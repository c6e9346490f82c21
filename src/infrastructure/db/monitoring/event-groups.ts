import { type SQL, sql } from "drizzle-orm"
import { Effect, identity } from "effect"
import type { ServiceEventPage } from "../../../domain/monitoring/service-event-repository.ts"
import type { EventSelection, ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import type { ServiceState } from "../../../domain/shared/service-state.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { batched, isInRange, rangeKey, unionOf } from "../query/batched.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { Computed, rowCount } from "../query/fields.ts"
import { isAnyKey } from "../query/sql.ts"
import { statement, statementsByShape } from "../query/statement.ts"
import { selectedEventColumns } from "./rows.ts"
import { latestEvents, stateOf, worstFirst } from "./tables.ts"

/** A way to look up latest events. */
interface EventGroups<Value> {
  readonly keyOf: (value: Value) => string
  /** Selects the latest events that the placeholder `keys` asks for, each with its `key` as text. */
  readonly rows: SQL
  /** The order within a group. */
  readonly order: SQL
}

const BY_NAME = sql`service_name, host_name`

export const BY_REPO: EventGroups<bigint> = {
  keyOf: String,
  rows: sql`select *, ${latestEvents.repoId}::text as key from ${latestEvents}
    where ${isAnyKey(latestEvents.repoId)}`,
  order: BY_NAME,
}

/** A team goes by all its slugs, none of which has a space. */
export const BY_TEAM: EventGroups<readonly string[]> = {
  keyOf: (slugs) => slugs.map(foldCase).join(" "),
  rows: sql`select * from unnest((select ${sql.placeholder("keys")}::text[])) as key
    join ${latestEvents} on ${latestEvents.teamKey} = any(string_to_array(key, ' '))`,
  order: BY_NAME,
}

export const BY_SERVICE: EventGroups<string> = {
  keyOf: identity,
  rows: sql`select *, ${latestEvents.serviceName} as key from ${latestEvents}
    where ${isAnyKey(latestEvents.serviceName)}`,
  order: sql`${worstFirst(stateOf(sql`status`))}, host_name`,
}

const key = new Computed(sql`key`, String)

/** Looks up the worst state among one group's latest events. */
export const worstStates = <Value>(
  drizzle: Drizzle,
  { keyOf, rows }: EventGroups<Value>,
): ((value: Value) => Effect.Effect<ServiceState | null, FetchFailed>) => {
  const state = stateOf(sql`status`)
  const item = new Computed(
    sql`(array_agg(${state} order by ${worstFirst(state)}))[1]`,
    (worst: ServiceState) => worst,
  )
  const states = statement({ key, item }, (select) =>
    select.from(sql`(${rows}) as found`).groupBy(sql`key`),
  )
  const load = batched<string, ServiceState>((keys) => states(drizzle, { keys }))
  return (value) => Effect.map(load(keyOf(value)), ([worst = null]) => worst)
}

/** Looks up a page of one group's latest events. */
export const latestEventPages = <Value>(
  drizzle: Drizzle,
  { keyOf, rows, order }: EventGroups<Value>,
): ((
  value: Value,
  range: PageRange,
  fields?: EventSelection,
) => Effect.Effect<ServiceEventPage, FetchFailed>) => {
  // Aliased as the table, so that Drizzle's column references resolve to it.
  const ranked = sql`(select *, row_number() over (partition by key order by ${order}) as rank
    from (${rows}) as found) as ${latestEvents}`
  const items = statementsByShape((fields: EventSelection) =>
    statement({ key, item: selectedEventColumns(latestEvents, fields) }, (select) =>
      select
        .from(ranked)
        .where(isInRange(sql`rank`))
        .orderBy(sql`rank`),
    ),
  )
  const counts = statement({ key, item: rowCount }, (select) =>
    select.from(sql`(${rows}) as found`).groupBy(sql`key`),
  )

  const loadItems = batched<string, ServiceEvent, { range: PageRange; fields: EventSelection }>(
    (keys, options) =>
      items(unionOf(options.map(({ fields }) => fields)))(drizzle, { keys, ...options[0].range }),
    ({ range }) => rangeKey(range),
  )
  const loadCount = batched<string, number>((keys) => counts(drizzle, { keys }))
  return (value, range, fields) =>
    Effect.map(loadItems(keyOf(value), { range, fields }), (found) => ({
      items: found,
      totalCount: Effect.map(loadCount(keyOf(value)), ([count = 0]) => count),
    }))
}
