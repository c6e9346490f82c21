import { declaredRange } from "../versions/declared-range.ts"
import { above, below, intersect, type VersionInterval } from "../versions/interval.ts"
import {
  installedVersion,
  SEMVER,
  sortKeyOrderOf,
  versionOrderOf,
  withoutV,
} from "../versions/orders.ts"
import { UNNUMBERED } from "../versions/sort-key.ts"
import type { VersionOrder } from "../versions/version-order.ts"
import type { AffectedPackage } from "./advisory-record.ts"
import type { Assessment } from "./advisory.ts"
import { type AssessInRange, rangeAssessorOf, versionsInRange } from "./affected-range.ts"

/** Undefined if the version is not affected. */
export type Assess = (version: string | null) => Assessment | undefined

const UNKNOWN: Assessment = { verdict: "UNKNOWN", fixedIn: null }

/** Reads the package's ranges once, to judge any number of versions by OSV's rules. */
export const assessorOf = (affected: AffectedPackage): Assess => {
  const assessRange = declaredRangeAssessorOf(affected)
  const { ecosystem, versions, ranges } = affected
  const order = versionOrderOf(ecosystem)
  const readings = ranges.map(({ type, events }) =>
    (type === "SEMVER" ? [SEMVER, order] : [order]).map((each) => rangeAssessorOf(each, events)),
  )
  let listed: unknown[] | undefined
  const readListed = (): unknown[] =>
    (listed ??= versions
      .map((each) => order.parse(withoutV(each)))
      .filter((each) => each !== undefined))

  return (stored) => {
    const text = installedVersion(ecosystem, stored)
    const version = text === undefined ? undefined : order.parse(text)
    if (text === undefined || version === undefined) return assessRange(stored)
    const inRanges = worstOf(
      order,
      readings.flatMap((each) => byFirstReading(each, text) ?? []),
    )
    if (inRanges?.verdict === "AFFECTED") return inRanges
    if (readListed().some((each) => order.compare(each, version) === 0)) {
      return { verdict: "AFFECTED", fixedIn: null }
    }
    // A list says nothing of a version unlike any in it, such as a private build of a listed one.
    const canTell =
      ranges.length > 0 || readListed().some((each) => order.areComparable(each, version))
    return canTell ? inRanges : UNKNOWN
  }
}

/** A dependency's range is never `AFFECTED`, since nobody knows which of its versions is installed. */
const declaredRangeAssessorOf = (affected: AffectedPackage): Assess => {
  let intervals: VersionInterval[] | undefined
  return (stored) => {
    const declared = declaredRange(affected.ecosystem, stored)
    if (declared === undefined) return UNKNOWN
    intervals ??= possiblyAffected(affected)
    return intersect(declared, intervals).length > 0 ? UNKNOWN : undefined
  }
}

const EVERY_VERSION: VersionInterval[] = [{}]

/** What cannot be read may mean any version. */
const possiblyAffected = ({ ecosystem, versions, ranges }: AffectedPackage): VersionInterval[] => {
  const order = sortKeyOrderOf(ecosystem)
  const listed = versions
    .flatMap((each) => order.parse(withoutV(each)) ?? [])
    .filter(({ epoch }) => epoch !== UNNUMBERED)
  if (ranges.length === 0 && (listed.length === 0 || listed.length < versions.length)) {
    return EVERY_VERSION
  }
  return [
    ...listed.map((key) => ({ from: below(key), to: above(key) })),
    ...ranges.flatMap(({ type, events }) =>
      // Intervals of two different orders cannot be laid over each other.
      type === "SEMVER" && order !== SEMVER
        ? EVERY_VERSION
        : (versionsInRange(order, events) ?? EVERY_VERSION),
    ),
  ]
}

/** Judges by the first order that can read both the range and the version. */
const byFirstReading = (
  readings: readonly AssessInRange[],
  version: string,
): Assessment | undefined => {
  for (const assess of readings) {
    const assessment = assess(version)
    if (assessment !== "incomparable") return assessment
  }
  return UNKNOWN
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
