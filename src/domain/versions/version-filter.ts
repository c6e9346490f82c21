import { OWN_ORDERS, sortKeyOrderOf, withoutBuild, withoutV } from "./orders.ts"
import { pinnedVersion, SHORT_VERSION } from "./pinned-version.ts"
import { compileRange, type RangeTest } from "./range.ts"
import { compareKeys, type SortKey } from "./sort-key.ts"

/** Whether a stored dependency's version is wanted. */
export type VersionTest = (version: string | null, ecosystem: string) => boolean

/**
 * Reads an exact version or a range. Undefined if the ecosystem cannot read it or, without an
 * ecosystem, if none can.
 */
export const parseVersionFilter = (
  text: string,
  ecosystem: string | undefined,
): VersionTest | undefined => {
  const isRange = /[<>=^~*|\s,[(]|\.x$/i.test(text) || SHORT_VERSION.test(text)
  if (isRange) return rangeTest(text, ecosystem)
  // Any text can be stored as a version, so only the plainly senseless is refused.
  return /[!?+]$|[≤≥]|\.\.|^[^\p{L}\p{N}]*$/u.test(text) ? undefined : exactTest(text)
}

const exactTest =
  (text: string): VersionTest =>
  (version, ecosystem) => {
    if (version === text) return true
    const wanted = read(ecosystem, text, true)
    const stored = read(ecosystem, version, text.includes("+"))
    return wanted !== undefined && stored !== undefined && compareKeys(stored, wanted) === 0
  }

const rangeTest = (text: string, only: string | undefined): VersionTest | undefined => {
  const compiled = new Map<string, RangeTest | undefined>()
  const rangeIn = (ecosystem: string) => {
    if (!compiled.has(ecosystem)) compiled.set(ecosystem, compileRange(ecosystem, text))
    return compiled.get(ecosystem)
  }
  const ecosystems = only === undefined ? ["npm", ...OWN_ORDERS.keys()] : [only]
  if (!ecosystems.some((each) => rangeIn(each) !== undefined)) return undefined

  return (version, ecosystem) => {
    const range = rangeIn(ecosystem)
    // `<=2.1.0` takes in PyPI's `2.1.0+cpu`. Only in Pub is a build a release of its own.
    const stored = read(ecosystem, version, ecosystem === "pub" || text.includes("+"))
    return range === undefined || stored === undefined || range(stored)
  }
}

const read = (ecosystem: string, text: string | null, keepsBuild: boolean): SortKey | undefined => {
  const pinned = pinnedVersion(ecosystem, text)
  if (pinned === undefined) return undefined
  const order = sortKeyOrderOf(ecosystem)
  const version = withoutV(pinned)
  const whole = order.parse(version)
  return whole === undefined || keepsBuild ? whole : order.parse(withoutBuild(version))
}
