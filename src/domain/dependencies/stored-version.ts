import type { Brand } from "effect"
import { packageKey, type PackageVersion } from "../packages/package-filter.ts"
import type { Dependency } from "./dependency.ts"

export type VersionId = Brand.Branded<number, "VersionId">

/** All that matching needs to know of a dependency. Any number of uses share one. */
export interface DistinctVersion extends PackageVersion {
  /** Its `packageKey`. */
  readonly nameKey: string
  /** Whether another letter case in `name` would be another package. */
  readonly isCaseSensitive: boolean
  readonly isFromRegistry: boolean
}

export interface StoredVersion extends DistinctVersion {
  readonly id: VersionId
}

/** In npm, malware takes a known package's name in another letter case. */
const CASE_SENSITIVE_ECOSYSTEM = "npm"

export const distinctVersionOf = ({
  ecosystem,
  name,
  version,
  isFromRegistry,
}: Dependency): DistinctVersion => ({
  ecosystem,
  name,
  nameKey: packageKey(name, ecosystem),
  version,
  isCaseSensitive: ecosystem === CASE_SENSITIVE_ECOSYSTEM,
  isFromRegistry,
})

/** Equal for two versions exactly if they are the same. No stored text holds a NUL. */
export const identityOf = (version: DistinctVersion): string =>
  identityWith(version, version.isCaseSensitive ? version.name : "")

/**
 * Releases before 0.3 put npm names in lower case, so what they stored matches in any case. This
 * gives the identity that such a release would have given the version.
 */
export const formerIdentityOf = (version: DistinctVersion): string => identityWith(version, "")

const identityWith = (
  { ecosystem, nameKey, version, isFromRegistry }: DistinctVersion,
  exactName: string,
): string => `${ecosystem}\0${nameKey}\0${exactName}\0${version ?? ""}\0${isFromRegistry}`
