import { Array } from "effect"
import { packageKey } from "../packages/package-filter.ts"
import { versionOrderOf } from "../versions/orders.ts"
import type { AffectedPackage } from "./advisory-record.ts"
import type { Assessment } from "./advisory.ts"
import { assessorOf, worstOf } from "./affected-versions.ts"

/** A package that one of an advisory's records names. */
export interface AdvisedPackage extends AffectedPackage {
  /** The advisory's id, case-folded. */
  readonly advisoryKey: string
}

/** A version of a package that some manifest has. */
export interface UsedVersion {
  readonly ecosystem: string
  /** Its `packageKey`. */
  readonly nameKey: string
  readonly version: string | null
}

export interface Match extends UsedVersion, Assessment {
  readonly advisoryKey: string
}

/** The ecosystem whose advisories name a repo, and so cover the actions in its folders too. */
export const NESTING_ECOSYSTEM = "githubactions"

/** The keys under which an advisory may name the package. */
export const advisedKeysOf = ({ ecosystem, nameKey }: Omit<UsedVersion, "version">): string[] => {
  if (ecosystem !== NESTING_ECOSYSTEM) return [nameKey]
  const parts = nameKey.split("/")
  return parts.map((_, index) => parts.slice(0, index + 1).join("/"))
}

/** One match for each used version and each advisory that affects it, or may. */
export const matchVersions = (
  packages: readonly AdvisedPackage[],
  used: readonly UsedVersion[],
): Match[] => {
  const assessors = Array.groupBy(
    packages.map((each) => ({ ...each, assess: assessorOf(each) })),
    ({ ecosystem, name }) => `${ecosystem} ${packageKey(name, ecosystem)}`,
  )
  return used.flatMap((usedVersion) => {
    const { ecosystem, nameKey, version } = usedVersion
    const candidates = advisedKeysOf(usedVersion).flatMap(
      (key) => assessors[`${ecosystem} ${key}`] ?? [],
    )
    const byAdvisory = new Map<string, Assessment[]>()
    for (const { advisoryKey, assess } of candidates) {
      const assessment = assess(version)
      if (assessment)
        byAdvisory.set(advisoryKey, [...(byAdvisory.get(advisoryKey) ?? []), assessment])
    }
    return [...byAdvisory].flatMap(([advisoryKey, assessments]) => {
      const worst = worstOf(versionOrderOf(ecosystem), assessments)
      return worst ? { ecosystem, nameKey, version, advisoryKey, ...worst } : []
    })
  })
}
