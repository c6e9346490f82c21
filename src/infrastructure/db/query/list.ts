import { and, asc, desc, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import type { PgTable } from "drizzle-orm/pg-core"
import type { Condition, ConditionKind, Conditions } from "./condition.ts"
import type { Drizzle } from "./drizzle.ts"
import { rowCount } from "./fields.ts"
import { onlyRow } from "./sql.ts"
import { type Statement, statement, statementsByShape } from "./statement.ts"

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
  /** The conditions, and the bounds of a slice. */
  readonly where: (keyset: Keyset) => SQL | undefined
  /** Sorts a query that ends with its `WHERE`, and cuts the window out of it. */
  readonly cut: (query: SQLWrapper, keyset: Keyset) => SQL
}

export interface ListRequest<Shape> {
  readonly shape: Shape
  readonly conditions?: Conditions
  readonly window: Window
  /** For placeholders of the list's own. */
  readonly values?: Record<string, unknown>
  /** Whether one plan is safe for all values, as `hasOnePlan` tells. */
  readonly isPrepared: boolean
}

export type List<Shape, Row> = (on: Drizzle, request: ListRequest<Shape>) => Promise<Row[]>

/** Reads windows of a sorted list, with a statement for each shape of query and window. */
export const sortedList = <Shape, Row>(
  build: (shape: Shape, window: WindowSql) => Statement<Row>,
): List<Shape, Row> => {
  const statementFor = statementsByShape<readonly [Shape, WindowShape], Row>(
    ([shape, window], where) => build(shape, windowSql(window, where)),
  )
  return async (on, { shape, conditions, window, values, isPrepared }) => {
    const { limit, offset = 0, after, before, fromEnd = false } = window
    const named: Record<string, unknown> = { ...values, limit, offset }
    after?.forEach((value, index) => (named[`after${index}`] = value))
    before?.forEach((value, index) => (named[`before${index}`] = value))
    const windowShape = [offset > 0, !!after, !!before, fromEnd, isPrepared] as const
    const rows = await statementFor([shape, windowShape], conditions)(on, named, isPrepared)
    return fromEnd ? rows.reverse() : rows
  }
}

/** Counts the rows of `source` that meet conditions. Prepared only if none of them has a value. */
export const rowCounter = (
  source: PgTable | SQL,
): ((on: Drizzle, conditions?: Conditions) => Promise<number>) => {
  const statementFor = statementsByShape((_: null, where) =>
    statement({ count: rowCount }, (select) => select.from(source).where(where)),
  )
  return async (on, conditions = []) => {
    const isPrepared = conditions.every((each) => !each?.values.length)
    return onlyRow(await statementFor(null, conditions)(on, {}, isPrepared)).count
  }
}

/**
 * Walking the order's index is the right plan for all values if that index serves every condition
 * that has values, and those without values only filter rows. `served` lists both kinds.
 */
export const hasOnePlan = (conditions: Conditions, served: readonly ConditionKind[]): boolean => {
  const given = conditions.filter((each): each is Condition => each !== undefined)
  return (
    given.every(({ kind }) => served.includes(kind)) &&
    given.filter(({ values }) => values.length > 0).length <= 1
  )
}

export const orderBy = ({ keys, isDescending }: Keyset, fromEnd = false): SQL =>
  sql.join(keys.map(isDescending === fromEnd ? asc : desc), sql`, `)

type WindowShape = readonly [
  hasOffset: boolean,
  hasAfter: boolean,
  hasBefore: boolean,
  fromEnd: boolean,
  isPrepared: boolean,
]

const windowSql = (
  [hasOffset, hasAfter, hasBefore, fromEnd, isPrepared]: WindowShape,
  conditions: SQL | undefined,
): WindowSql => {
  // A planner that sees the limit finds its own plan cheaper than the kept one, and plans each time.
  const count = (name: string): SQL =>
    isPrepared ? sql`(select ${sql.placeholder(name)}::bigint)` : sql`${sql.placeholder(name)}`
  return {
    where: (keyset) =>
      and(
        conditions,
        hasAfter ? bound(keyset, "after") : undefined,
        hasBefore ? bound(keyset, "before") : undefined,
      ),
    cut: (query, keyset) =>
      sql`${query} order by ${orderBy(keyset, fromEnd)} limit ${count("limit")}`.append(
        hasOffset ? sql` offset ${count("offset")}` : sql``,
      ),
  }
}

const bound = ({ keys, isDescending }: Keyset, side: "after" | "before"): SQL => {
  const position = keys.map((_, index) => sql.placeholder(`${side}${index}`))
  const comparison = (side === "after") === isDescending ? sql`<` : sql`>`
  return sql`(${sql.join([...keys], sql`, `)}) ${comparison} (${sql.join(position, sql`, `)})`
}
