// Nested fields: one statement gives a state, a page or a count for each of many repos, teams or services.
import { between, count, eq, getTableName, type SQL, sql } from "drizzle-orm"
import { Effect, identity } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { ServiceEventPage } from "../../../domain/monitoring/service-event-repository.ts"
import type { EventSelection, ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import type { ServiceState } from "../../../domain/shared/service-state.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { batched, rangeKey, unionOf } from "../query/batched.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { Computed } from "../query/fields.ts"
import { isAnyKey, subquery } from "../query/sql.ts"
import { type Params, statement, statementsByShape } from "../query/statement.ts"
import { selectedEventColumns } from "./rows.ts"
import { latestEvents, stateOf } from "./tables.ts"

/** A way to group latest events. */
interface EventGroups<Value> {
  readonly keyOf: (value: Value) => string
  /** Whether a latest event belongs to the group of `askedKey`. */
  readonly isMember: SQL
  readonly loadPages: LoadPages
}

type LoadPages = (
  db: Drizzle,
  keys: readonly string[],
  range: PageRange,
  fields: EventSelection,
) => Promise<{ key: string; item: ServiceEvent }[]>

/** The keys that a statement is asked for, as a table whose column is `askedKey`. */
const asked = (keys: readonly string[]): SQL =>
  sql`unnest(${sql.param(keys)}::text[]) as asked (key)`

const askedKey = sql<string>`asked.key`

const groups = <Value>(
  keyOf: (value: Value) => string,
  isMember: SQL,
  order: SQL,
): EventGroups<Value> => ({
  keyOf,
  isMember,
  loadPages: (db, keys, { offset, limit }, fields) => {
    const item = selectedEventColumns(latestEvents, fields)
    const ranked = subquery
      .select({
        ...item,
        key: askedKey.as("key"),
        rank: sql`row_number() over (partition by ${askedKey} order by ${order})`.as("rank"),
      })
      .from(asked(keys))
      .innerJoin(latestEvents, isMember)
      // Aliased as the table, so that Drizzle's column references resolve to it.
      .as(getTableName(latestEvents))
    return db
      .select({ key: ranked.key, item })
      .from(ranked)
      .where(between(ranked.rank, offset + 1, offset + limit))
      .orderBy(ranked.rank)
  },
})

/** A team goes by all its slugs, none of which has a space. */
export const BY_TEAM: EventGroups<readonly string[]> = groups(
  (slugs) => slugs.map(foldCase).join(" "),
  sql`${latestEvents.teamKey} = any(string_to_array(${askedKey}, ' '))`,
  sql`${latestEvents.serviceName}, ${latestEvents.hostName}`,
)

export const BY_SERVICE: EventGroups<string> = groups(
  identity,
  eq(latestEvents.serviceName, askedKey),
  sql`${latestEvents.stateRank}, ${latestEvents.hostName}`,
)

/** A page of repos with their health is a hot path, so these pages have a statement of their own. */
export const BY_REPO: EventGroups<RepoId> = {
  keyOf: String,
  isMember: eq(latestEvents.repoId, sql`${askedKey}::bigint`),
  loadPages: (db, keys, range, fields) =>
    pagesOfRepos(fields)(db, { ids: keys.map((key) => BigInt(key) as RepoId), ...range }),
}

const pagesOfRepos = statementsByShape((fields: EventSelection) =>
  statement(
    { key: new Computed(sql`key`, String), item: selectedEventColumns(latestEvents, fields) },
    (select, { ids, offset, limit }: Params<PageRange & { ids: readonly RepoId[] }>) => {
      const ranked = sql`(select *, row_number() over (partition by key order by service_name, host_name) as rank
        from (select *, ${latestEvents.repoId}::text as key from ${latestEvents}
          where ${isAnyKey(latestEvents.repoId, ids)}) as found) as ${latestEvents}`
      return select
        .from(ranked)
        .where(sql`rank between ${offset}::bigint + 1 and ${offset}::bigint + ${limit}::bigint`)
        .orderBy(sql`rank`)
    },
  ),
)

/** Looks up the worst state among one group's latest events. */
export const worstStates = <Value>(
  drizzle: Drizzle,
  { keyOf, isMember }: EventGroups<Value>,
): ((value: Value) => Effect.Effect<ServiceState | null, FetchFailed>) => {
  const item = sql<ServiceState>`(array_agg(${stateOf(latestEvents.status)} order by ${latestEvents.stateRank}))[1]`
  const load = batched<string, ServiceState>((keys) =>
    drizzle
      .select({ key: askedKey, item })
      .from(asked(keys))
      .innerJoin(latestEvents, isMember)
      .groupBy(askedKey),
  )
  return (value) => Effect.map(load(keyOf(value)), ([worst = null]) => worst)
}

/** Looks up a page of one group's latest events. */
export const latestEventPages = <Value>(
  drizzle: Drizzle,
  { keyOf, isMember, loadPages }: EventGroups<Value>,
): ((
  value: Value,
  range: PageRange,
  fields?: EventSelection,
) => Effect.Effect<ServiceEventPage, FetchFailed>) => {
  const loadItems = batched<string, ServiceEvent, { range: PageRange; fields: EventSelection }>(
    (keys, options) =>
      loadPages(drizzle, keys, options[0].range, unionOf(options.map(({ fields }) => fields))),
    ({ range }) => rangeKey(range),
  )
  const loadCount = batched<string, number>((keys) =>
    drizzle
      .select({ key: askedKey, item: count() })
      .from(asked(keys))
      .innerJoin(latestEvents, isMember)
      .groupBy(askedKey),
  )
  return (value, range, fields) =>
    Effect.map(loadItems(keyOf(value), { range, fields }), (found) => ({
      items: found,
      totalCount: Effect.map(loadCount(keyOf(value)), ([total = 0]) => total),
    }))
}
