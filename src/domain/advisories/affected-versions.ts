import { Array } from "effect"
import { readInstalledVersion, SEMVER, versionOrderOf } from "../versions/orders.ts"
import type { VersionOrder } from "../versions/version-order.ts"
import type { AffectedPackage, AffectedRange, RangeEvent } from "./advisory-record.ts"
import type { Assessment } from "./advisory.ts"

/** Undefined if the version is not affected. */
export type Assess = (version: string | null) => Assessment | undefined

const UNKNOWN: Assessment = { verdict: "UNKNOWN", fixedIn: null }

/** Reads the package's ranges once, to judge any number of versions by OSV's rules. */
export const assessorOf = ({ ecosystem, versions, ranges }: AffectedPackage): Assess => {
  const order = versionOrderOf(ecosystem)
  const rangeAssessors = ranges.map((range) =>
    firstReadable(range.type === "SEMVER" ? [SEMVER, order] : [order], range),
  )
  let listed: unknown[] | undefined
  const readListed = (): unknown[] =>
    (listed ??= versions.map((each) => order.parse(each)).filter((each) => each !== undefined))

  return (text) => {
    const version = readInstalledVersion(ecosystem, text)
    if (text === null || version === undefined) return UNKNOWN
    if (ranges.length === 0 && readListed().length === 0) return UNKNOWN
    const inRanges = worstOf(
      order,
      rangeAssessors.flatMap((assess) => assess(text) ?? []),
    )
    if (inRanges?.verdict === "AFFECTED") return inRanges
    const isListed = readListed().some((each) => order.compare(each, version) === 0)
    return isListed ? { verdict: "AFFECTED", fixedIn: null } : inRanges
  }
}

/** Of several fixes the highest counts, since only that one ends all the ranges. */
export const worstOf = (
  order: VersionOrder,
  assessments: readonly Assessment[],
): Assessment | undefined => {
  const affected = assessments.filter(({ verdict }) => verdict === "AFFECTED")
  if (affected.length === 0) return assessments[0]
  const fixes = affected.flatMap(({ fixedIn }) => fixedIn ?? []).sort()
  const isAbove = (left: string, right: string): boolean => {
    const [a, b] = [order.parse(left), order.parse(right)]
    return a !== undefined && b !== undefined && order.compare(a, b) > 0
  }
  return {
    verdict: "AFFECTED",
    fixedIn: fixes.reduce<string | null>(
      (highest, fix) => (highest === null || isAbove(fix, highest) ? fix : highest),
      null,
    ),
  }
}

type AssessText = (version: string) => Assessment | undefined

/** Judges by the first order that can read both the range and the version. */
const firstReadable = (orders: readonly VersionOrder[], range: AffectedRange): AssessText => {
  const readings = orders.flatMap((order) => {
    const events = readEvents(order, range.events)
    return events ? { order, intervals: intervalsOf(order, events), events } : []
  })
  return (text) => {
    for (const { order, intervals, events } of readings) {
      const version = order.parse(text)
      if (version === undefined) continue
      const limits = events.filter(({ kind }) => kind === "limit")
      const isPastLimits =
        limits.length > 0 && limits.every((limit) => side(order, version, limit) >= 0)
      const interval = isPastLimits
        ? undefined
        : intervals.find((each) => holds(order, each, version))
      const fixedIn = interval?.end?.kind === "fixed" ? interval.end.version : null
      return interval && { verdict: "AFFECTED", fixedIn }
    }
    return UNKNOWN
  }
}

interface ReadEvent extends RangeEvent {
  /** `FIRST` and `LAST` stand for `introduced: "0"` and `limit: "*"`. */
  readonly at: unknown
}

const FIRST = Symbol("before all versions")
const LAST = Symbol("after all versions")

/** Undefined if the range has no start, or a bound that cannot be read. */
const readEvents = (
  order: VersionOrder,
  events: readonly RangeEvent[],
): ReadEvent[] | undefined => {
  const read = events.map(({ kind, version }): ReadEvent => {
    if (kind === "introduced" && version === "0") return { kind, version, at: FIRST }
    return {
      kind,
      version,
      at: kind === "limit" && version.includes("*") ? LAST : order.parse(version),
    }
  })
  const hasStart = read.some(({ kind }) => kind === "introduced")
  return hasStart && read.every(({ at }) => at !== undefined) ? read : undefined
}

/** Negative if the version is below the event's, and zero if they are equal. */
const side = (order: VersionOrder, version: unknown, { at }: ReadEvent): number => {
  if (version === at) return 0
  if (version === FIRST || at === LAST) return -1
  return at === FIRST ? 1 : order.compare(version, at)
}

interface Interval {
  readonly start: ReadEvent
  /** Undefined if nothing ends it. */
  readonly end: ReadEvent | undefined
}

const intervalsOf = (order: VersionOrder, events: readonly ReadEvent[]): Interval[] => {
  const sorted = events
    .filter(({ kind }) => kind !== "limit")
    .sort((left, right) => side(order, left.at, right))
  if (!Array.isArrayNonEmpty(sorted)) return []

  const intervals: Interval[] = []
  let start: ReadEvent | undefined
  for (const same of Array.groupWith(sorted, (left, right) => side(order, left.at, right) === 0)) {
    const opening = same.find(({ kind }) => kind === "introduced")
    const end = same.find(({ kind }) => kind !== "introduced")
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
  side(order, version, start) >= 0 &&
  (end === undefined || side(order, version, end) < (end.kind === "fixed" ? 0 : 1))
