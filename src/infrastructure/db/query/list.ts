import { and, asc, desc, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import type { PgTable } from "drizzle-orm/pg-core"
import type { Condition, ConditionKind, Conditions } from "./condition.ts"
import type { Drizzle } from "./drizzle.ts"
import { type SelectBuilder, type Statement, statementsByShape } from "./statement.ts"

/** A total order whose keys all run one way, so that one row comparison can seek in an index. */
export interface Keyset {
  readonly keys: readonly SQLWrapper[]
  readonly isDescending: boolean
}

/** The part of a sorted list to read: a page, or a slice between two positions. */
export interface Window {
  readonly limit: number
  readonly offset?: number
  /** A position has one value for each key of the order. */
  readonly after?: readonly string[] | undefined
  readonly before?: readonly string[] | undefined
  /** Takes the last rows instead of the first. They still come in list order. */
  readonly fromEnd?: boolean
}

/** The SQL of one shape of a window, for the list's own query to put in place. */
export interface WindowSql {
  /** The whole query, for a list that reads straight from `source`. */
  readonly from: (source: PgTable, keyset: Keyset) => (select: SelectBuilder) => SQL
  /** The conditions, and the bounds of a slice. */
  readonly where: (keyset: Keyset) => SQL | undefined
  /** Sorts a query that ends with its `WHERE`, and cuts the window out of it. */
  readonly cut: (query: SQLWrapper, keyset: Keyset) => SQL
}

export interface ListRequest<Shape> {
  readonly shape: Shape
  readonly conditions?: Conditions
  readonly window: Window
  /** Whether one plan is safe for all values, as `hasOnePlan` tells. */
  readonly isPrepared: boolean
}

/** `values` are for the parameters that the list's own statement declares. */
export type List<Shape, Row, Values> = (
  on: Drizzle,
  request: ListRequest<Shape>,
  values: Values,
) => Promise<Row[]>

/** Reads windows of a sorted list, with a statement for each shape of query and window. */
export const sortedList = <Shape, Row, Values>(
  build: (shape: Shape, window: WindowSql) => Statement<Row, Values>,
): List<Shape, Row, Values> => {
  const statementFor = statementsByShape<readonly [Shape, WindowShape], Row, Values>(
    ([shape, window], where) => build(shape, windowSql(window, where)),
  )
  return async (on, { shape, conditions, window, isPrepared }, values) => {
    const { limit, offset = 0, after, before, fromEnd = false } = window
    const named: Record<string, unknown> = { limit, offset }
    after?.forEach((value, index) => (named[`after${index}`] = value))
    before?.forEach((value, index) => (named[`before${index}`] = value))
    const limitShape = !isPrepared ? "parameter" : conditions?.some(hasValues) ? "hidden" : limit
    const windowShape = [limitShape, offset > 0, !!after, !!before, fromEnd] as const
    const rows = await statementFor([shape, windowShape], conditions)(
      on,
      Object.assign(named, values),
      isPrepared,
    )
    return fromEnd ? rows.reverse() : rows
  }
}

/**
 * One plan is right for all requests if no condition has a value. It also is if one has, and the
 * order's index serves them all: `served` lists the kinds for which it does.
 */
export const hasOnePlan = (conditions: Conditions, served: readonly ConditionKind[]): boolean => {
  const withValues = conditions.filter(hasValues).length
  return (
    withValues === 0 ||
    (withValues === 1 && conditions.every((each) => !each || served.includes(each.kind)))
  )
}

export const hasValues = (condition: Condition | undefined): boolean => !!condition?.values.length

export const orderBy = ({ keys, isDescending }: Keyset, fromEnd = false): SQL =>
  sql.join(keys.map(isDescending === fromEnd ? asc : desc), sql`, `)

/**
 * How a statement gets its limit. One that is planned each time takes a parameter. A kept plan has
 * to know the number, to tell whether a rare flag is worth a walk along the index. If a condition has
 * a value, the limit is hidden from the planner, which would judge by an average value and not walk.
 */
type LimitShape = "parameter" | "hidden" | number

type WindowShape = readonly [
  limit: LimitShape,
  hasOffset: boolean,
  hasAfter: boolean,
  hasBefore: boolean,
  fromEnd: boolean,
]

const windowSql = (
  [limitShape, hasOffset, hasAfter, hasBefore, fromEnd]: WindowShape,
  conditions: SQL | undefined,
): WindowSql => {
  // A planner that sees a parameter here finds a new plan cheaper than the kept one, each time.
  const count = (name: string): SQL =>
    limitShape === "parameter"
      ? sql`${sql.placeholder(name)}`
      : sql`(select ${sql.placeholder(name)}::bigint)`
  const limit = typeof limitShape === "number" ? sql.raw(String(limitShape)) : count("limit")
  const where: WindowSql["where"] = (keyset) =>
    and(
      conditions,
      hasAfter ? isBeyond(keyset, "after", positionAt("after", keyset)) : undefined,
      hasBefore ? isBeyond(keyset, "before", positionAt("before", keyset)) : undefined,
    )
  const sorted = (query: SQLWrapper, keyset: Keyset): SQL =>
    sql`${query} order by ${orderBy(keyset, fromEnd)}`
  const cut: WindowSql["cut"] = (query, keyset) =>
    sql`${sorted(query, keyset)} limit ${limit}`.append(
      hasOffset ? sql` offset ${count("offset")}` : sql``,
    )

  const from: WindowSql["from"] = (source, keyset) => (select) => {
    if (!hasOffset || limitShape === "parameter") {
      return cut(select.from(source).where(where(keyset)), keyset)
    }
    // A prepared list walks an index. Only the keys of the rows that it skips are needed, and the
    // index may hold those.
    const keys = sql.join([...keyset.keys], sql`, `)
    const allKeys = sql`select ${keys} from ${source} where ${where(keyset) ?? sql`true`}`
    const start = sql`${sorted(allKeys, keyset)} limit 1 offset ${count("offset")}`
    const isFromStart = sql`(${keys}) ${keyset.isDescending === fromEnd ? sql`>=` : sql`<=`} (${start})`
    return sql`${sorted(select.from(source).where(and(where(keyset), isFromStart)), keyset)} limit ${limit}`
  }
  return { from, where, cut }
}

const positionAt = (side: Side, { keys }: Keyset): SQLWrapper[] =>
  keys.map((_, index) => sql.placeholder(`${side}${index}`))

type Side = "after" | "before"

/** Whether a row lies on that side of a position in the list. */
export const isBeyond = (
  { keys, isDescending }: Keyset,
  side: Side,
  position: readonly (string | SQLWrapper)[],
): SQL => {
  const comparison = (side === "after") === isDescending ? sql`<` : sql`>`
  return sql`${keys} ${comparison} ${position}`
}
