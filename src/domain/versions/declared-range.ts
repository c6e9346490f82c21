import { below, intersect, type VersionInterval } from "./interval.ts"
import { pinnedVersion, SHORT_VERSION } from "./pinned-version.ts"
import { allDefined, type Comparison, parseRange } from "./range-syntax.ts"
import { readComparison } from "./range.ts"
import { UNNUMBERED } from "./sort-key.ts"

/**
 * Every version that a dependency's range or floating tag may install. Where tools disagree on a
 * spelling, the wider reading counts. Undefined if the text is no range, or allows no version.
 */
export const declaredRange = (
  ecosystem: string,
  stored: string | null,
): VersionInterval[] | undefined => {
  const text = stored?.trim() ?? ""
  const range = parseRange(text)
  const alternatives = range && allDefined(range.map((all) => allowedByAll(ecosystem, all)))
  if (!alternatives || alternatives.some((intervals) => intervals.length === 0)) return undefined
  const skipsPrereleases = STRICT_SEMVER.has(ecosystem) && !/\d-/.test(text)
  return alternatives.flat().map((each) => (skipsPrereleases ? fromRelease(each) : each))
}

/** Where a range takes a pre-release only if it names one, so that `4.x` begins at 4.0.0. */
const STRICT_SEMVER = new Set(["cargo", "githubactions", "npm"])

const fromRelease = ({ from, to }: VersionInterval): VersionInterval => ({
  from: from?.side === -1 ? below({ ...from.key, suffix: [] }) : from,
  to,
})

const allowedByAll = (
  ecosystem: string,
  comparisons: readonly Comparison[],
): VersionInterval[] | undefined =>
  allDefined(comparisons.map((each) => allowedBy(ecosystem, each)))?.reduce(intersect, [{}])

const allowedBy = (ecosystem: string, written: Comparison): VersionInterval[] | undefined => {
  const comparison = inCommonSyntax(ecosystem, written)
  if (!namesVersions(ecosystem, comparison.bound)) return undefined
  const constraint = readComparison(ecosystem, comparison)
  return constraint?.epoch === UNNUMBERED ? undefined : constraint?.intervals
}

const inCommonSyntax = (ecosystem: string, { operator, bound }: Comparison): Comparison => {
  // Gradle writes `1.+` for `1.*`.
  if (ecosystem === "maven") return { operator, bound: bound.replace(/\.\+$/, ".*") }
  // Cargo's default operator is the caret.
  if (ecosystem === "cargo" && operator === "" && !WILDCARD.test(bound)) {
    return { operator: "^", bound }
  }
  // In Pub, `^0.0.3` reaches up to 0.1.
  if (ecosystem === "pub" && operator === "^" && bound.startsWith("0.")) {
    return { operator: "~", bound }
  }
  return { operator, bound }
}

const WILDCARD = /^(v?\d+\.)?(\d+\.)*[x*](\.[x*])*$/i

/** Some orders also read a branch or a commit, such as `1.x-dev` or `1234567`, as a version. */
const namesVersions = (ecosystem: string, bound: string): boolean =>
  pinnedVersion(ecosystem, bound) === bound ||
  ((WILDCARD.test(bound) || SHORT_VERSION.test(bound)) && !/^\d{7}/.test(bound))
