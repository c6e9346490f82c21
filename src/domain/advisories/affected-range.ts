import { Array, Order, type Ordering } from "effect"
import { above, below, intersect, type VersionInterval } from "../versions/interval.ts"
import { withoutV } from "../versions/orders.ts"
import { type SortKey, UNNUMBERED } from "../versions/sort-key.ts"
import type { VersionOrder } from "../versions/version-order.ts"
import type { RangeEvent } from "./advisory-record.ts"
import type { Assessment } from "./advisory.ts"

/** Undefined if the version is not affected, and `"incomparable"` if the order cannot tell. */
export type AssessInRange = (version: string) => Assessment | undefined | "incomparable"

/** Reads one range of an OSV record in one order. */
export const rangeAssessorOf = (
  order: VersionOrder,
  events: readonly RangeEvent[],
): AssessInRange => {
  const range = readRange(order, events)
  if (!range) return () => "incomparable"
  const { bounds, intervals, limits } = range
  const versions = bounds.map(({ at }) => at).filter((at) => at !== FIRST && at !== LAST)

  return (text) => {
    const version = order.parse(text)
    if (version === undefined || !versions.every((at) => order.areComparable(version, at))) {
      return "incomparable"
    }
    if (limits.length > 0 && limits.every((limit) => compareTo(order, version, limit) >= 0)) {
      return undefined
    }
    const interval = intervals.find((each) => holds(order, each, version))
    const fixedIn = interval?.end?.kind === "fixed" ? interval.end.version : null
    return interval && { verdict: "AFFECTED", fixedIn }
  }
}

/** All the versions that one range of an OSV record holds. Undefined if the order cannot tell. */
export const versionsInRange = (
  order: VersionOrder<SortKey>,
  events: readonly RangeEvent[],
): VersionInterval[] | undefined => {
  const range = readRange(order, events)
  const keyOf = ({ at, version }: Bound): SortKey | undefined =>
    at === FIRST || at === LAST ? undefined : order.parse(withoutV(version))
  if (!range || range.bounds.some((each) => keyOf(each)?.epoch === UNNUMBERED)) return undefined
  const cutAt = (bound: Bound | undefined) => {
    const key = bound && keyOf(bound)
    return key && (bound.kind === "last_affected" ? above(key) : below(key))
  }
  return intersect(
    range.intervals.map(({ start, end }) => ({ from: cutAt(start), to: cutAt(end) })),
    range.limits.length === 0 ? [{}] : range.limits.map((limit) => ({ to: cutAt(limit) })),
  )
}

const readRange = (order: VersionOrder, events: readonly RangeEvent[]) => {
  const bounds = readBounds(order, events)
  if (!bounds) return undefined
  const limits = bounds.filter(({ kind }) => kind === "limit")
  const intervals = intervalsOf(
    order,
    bounds.filter(({ kind }) => kind !== "limit"),
  )
  return intervals && { bounds, intervals, limits }
}

interface Bound extends RangeEvent {
  /** The parsed version. `FIRST` and `LAST` stand for `introduced: "0"` and `limit: "*"`. */
  readonly at: unknown
}

const FIRST = Symbol("before all versions")
const LAST = Symbol("after all versions")

/** Undefined if any cannot be read. */
const readBounds = (order: VersionOrder, events: readonly RangeEvent[]): Bound[] | undefined => {
  const bounds = events.map(({ kind, version }): Bound => {
    if (kind === "introduced" && version === "0") return { kind, version, at: FIRST }
    const isEndless = kind === "limit" && version.includes("*")
    return { kind, version, at: isEndless ? LAST : order.parse(withoutV(version)) }
  })
  return bounds.every(({ at }) => at !== undefined) ? bounds : undefined
}

/** Negative if the version is below the bound, and zero if they are equal. */
const compareTo = (order: VersionOrder, version: unknown, { at }: Bound): Ordering.Ordering => {
  if (version === at) return 0
  if (version === FIRST || at === LAST) return -1
  return at === FIRST ? 1 : order.compare(version, at)
}

interface Interval {
  readonly start: Bound
  /** Undefined if nothing ends it. */
  readonly end: Bound | undefined
}

const isStart = ({ kind }: Bound): boolean => kind === "introduced"

/** Pairs that are written in order stay pairs, even if they overlap. Undefined if the bounds make no sense. */
const intervalsOf = (order: VersionOrder, bounds: readonly Bound[]): Interval[] | undefined => {
  const written = Array.chunksOf(bounds, 2).map(([start, end]) => ({ start, end }))
  const arePairs = written.every(
    ({ start, end }) =>
      isStart(start) && (!end || (!isStart(end) && compareTo(order, start.at, end) <= 0)),
  )
  if (!Array.isReadonlyArrayNonEmpty(bounds)) return undefined
  return arePairs ? written : sortedIntervals(order, bounds)
}

const sortedIntervals = (
  order: VersionOrder,
  bounds: Array.NonEmptyReadonlyArray<Bound>,
): Interval[] | undefined => {
  const compare = (left: Bound, right: Bound): Ordering.Ordering => compareTo(order, left.at, right)
  const intervals: Interval[] = []
  let start: Bound | undefined
  for (const same of Array.groupWith(
    Array.sort(bounds, Order.make(compare)),
    (a, b) => compare(a, b) === 0,
  )) {
    const opening = same.find(isStart)
    const end = same.find((bound) => !isStart(bound))
    if (!start && !opening && intervals.length === 0) return undefined
    // A version that ends one interval and starts the next is no fix.
    if (start && opening) continue
    start ??= opening
    if (start && end) {
      intervals.push({ start, end })
      start = undefined
    }
  }
  return start ? [...intervals, { start, end: undefined }] : intervals
}

const holds = (order: VersionOrder, { start, end }: Interval, version: unknown): boolean =>
  compareTo(order, version, start) >= 0 &&
  (end === undefined || compareTo(order, version, end) < (end.kind === "fixed" ? 0 : 1))
