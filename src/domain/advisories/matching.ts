import { Array } from "effect"
import { packageKey } from "../packages/package-filter.ts"
import { versionOrderOf } from "../versions/orders.ts"
import type { AffectedPackage } from "./advisory-record.ts"
import type { Assessment } from "./advisory.ts"
import { type Assess, assessorOf, worstOf } from "./affected-versions.ts"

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
  return used.flatMap(({ ecosystem, nameKey, version }) => {
    const candidates = advisedKeysOf({ ecosystem, nameKey }).flatMap(
      (key) => assessors[`${ecosystem} ${key}`] ?? [],
    )
    const byAdvisory = Array.groupBy(candidates, ({ advisoryKey }) => `advisory ${advisoryKey}`)
    return Object.values(byAdvisory).flatMap((ofAdvisory) => {
      const assess: Assess = (each) =>
        worstOf(
          versionOrderOf(ecosystem),
          ofAdvisory.flatMap((one) => one.assess(each) ?? []),
        )
      const assessment = assess(version)
      if (assessment === undefined) return []
      const { advisoryKey } = ofAdvisory[0]
      const fixedIn = lastingFix(assess, assessment.fixedIn)
      return { ecosystem, nameKey, version, advisoryKey, verdict: assessment.verdict, fixedIn }
    })
  })
}

/** Where ranges overlap or records disagree, the end of one range may lie in another. */
const lastingFix = (assess: Assess, first: string | null): string | null => {
  const tried = new Set<string>()
  for (let fix = first; fix !== null && !tried.has(fix);) {
    const next = assess(fix)
    if (next?.verdict !== "AFFECTED") return fix
    tried.add(fix)
    fix = next.fixedIn
  }
  return null
}
