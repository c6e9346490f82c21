import { COMPOSER } from "./composer.ts"
import { MAVEN } from "./maven.ts"
import { pinnedVersion, SHORT_VERSION } from "./pinned-version.ts"
import { PEP_440 } from "./pypi.ts"
import { RUBYGEMS } from "./rubygems.ts"
import { GO, NUGET, PUB, SEMVER as SEMVER_KEYS } from "./semver.ts"
import type { SortKey } from "./sort-key.ts"
import type { VersionOrder } from "./version-order.ts"

export const SEMVER: VersionOrder = SEMVER_KEYS

/** By package URL type, in lower case. A type without an order of its own has semver's. */
export const versionOrderOf = (ecosystem: string): VersionOrder => sortKeyOrderOf(ecosystem)

/** A stored dependency's version as an order is to read it. Undefined if it does not pin one version. */
export const installedVersion = (ecosystem: string, text: string | null): string | undefined => {
  const pinned = pinnedVersion(ecosystem, text)
  if (pinned && SHORT_IS_RANGE.has(ecosystem) && SHORT_VERSION.test(pinned)) return undefined
  // PEP 440 matches a local build, such as `2.1.0+cpu`, as the public version that it was made of.
  return pinned && withoutV(ecosystem === "pypi" ? withoutBuild(pinned) : pinned)
}

/** Their registries take only versions of three numbers, so `4` and `4.1` come from a range. */
const SHORT_IS_RANGE = new Set(["cargo", "npm"])

/** Maven's order would take the `v` for a qualifier, and RubyGems' would refuse it. */
export const withoutV = (version: string): string => version.replace(/^v(?=\d)/, "")

/** Like `versionOrderOf`, for code that looks inside the parsed versions. */
export const sortKeyOrderOf = (ecosystem: string): VersionOrder<SortKey> =>
  OWN_ORDERS.get(ecosystem) ?? SEMVER_KEYS

export const withoutBuild = (version: string): string => version.replace(/\+.*/, "")

export const OWN_ORDERS: ReadonlyMap<string, VersionOrder<SortKey>> = new Map([
  ["composer", COMPOSER],
  ["gem", RUBYGEMS],
  ["golang", GO],
  ["maven", MAVEN],
  ["nuget", NUGET],
  ["pub", PUB],
  ["pypi", PEP_440],
])
