import type { Array } from "effect"
import type { DistinctVersion, StoredVersion, VersionId } from "../dependencies/stored-version.ts"
import type { AdvisoryKind } from "../packages/alert-filter.ts"
import { packageKey } from "../packages/package-filter.ts"
import type { Severity } from "../packages/severity.ts"
import { distinct, groupBy } from "../shared/collections.ts"
import { versionOrderOf } from "../versions/orders.ts"
import type { RecordGroup } from "./advisory-grouping.ts"
import type { AffectedPackage } from "./advisory-record.ts"
import { type Assessment, narrowAdvisory } from "./advisory.ts"
import { type Assess, assessorOf, worstOf } from "./affected-versions.ts"

/** A package that a record names. */
export interface AdvisedPackage extends AffectedPackage {
  /** The record's id, case-folded. */
  readonly recordKey: string
  readonly group: RecordGroup
}

/** One advisory that affects one version, or may. Its id, kind and severity are the narrowed ones. */
export interface Match extends Assessment {
  readonly versionId: VersionId
  readonly groupKey: string
  /** The records that cover the version, sorted. */
  readonly recordKeys: readonly string[]
  readonly advisoryId: string
  readonly kind: AdvisoryKind
  readonly severity: Severity
}

/** The ecosystem whose advisories name a repo, and so cover the actions in its folders too. */
export const NESTING_ECOSYSTEM = "githubactions"

/** The keys under which a record may name the package. */
export const advisedKeysOf = ({ ecosystem, nameKey }: DistinctVersion): string[] => {
  if (ecosystem !== NESTING_ECOSYSTEM) return [nameKey]
  const parts = nameKey.split("/")
  return parts.map((_, index) => parts.slice(0, index + 1).join("/"))
}

/** `packages` must have all that its groups' records say of these versions' packages. */
export const matchVersions = (
  packages: readonly AdvisedPackage[],
  versions: readonly StoredVersion[],
): Match[] => {
  const byPackage = groupBy(
    packages.map((each): Candidate => ({ ...each, assess: assessorOf(each) })),
    ({ ecosystem, name }) => `${ecosystem} ${packageKey(name, ecosystem)}`,
  )
  return versions.flatMap((version) => {
    if (!version.isFromRegistry) return []
    const candidates = advisedKeysOf(version)
      .flatMap((key) => byPackage.get(`${version.ecosystem} ${key}`) ?? [])
      .filter(({ name }) => !version.isCaseSensitive || name === version.name)
    const byGroup = groupBy(candidates, ({ group }) => group.key)
    return [...byGroup.values()].flatMap((ofGroup) => matchVersion(version, ofGroup) ?? [])
  })
}

interface Candidate extends AdvisedPackage {
  readonly assess: Assess
}

const matchVersion = (
  { id: versionId, ecosystem, version }: StoredVersion,
  candidates: Array.NonEmptyReadonlyArray<Candidate>,
): Match | undefined => {
  const order = versionOrderOf(ecosystem)
  const covering = candidates.flatMap(({ assess, recordKey }) => {
    const assessment = assess(version)
    return assessment ? { assessment, recordKey } : []
  })
  const worst = worstOf(
    order,
    covering.map(({ assessment }) => assessment),
  )
  if (worst === undefined) return undefined

  const { group } = candidates[0]
  const recordKeys = distinct(covering.map(({ recordKey }) => recordKey)).sort()
  const { id: advisoryId, kind, severity } = narrowAdvisory(group, recordKeys)
  const assessByAll: Assess = (other) =>
    worstOf(
      order,
      candidates.flatMap(({ assess }) => assess(other) ?? []),
    )
  const fixedIn = lastingFix(assessByAll, worst.fixedIn)
  const { verdict } = worst
  return {
    versionId,
    groupKey: group.key,
    recordKeys,
    advisoryId,
    kind,
    severity,
    verdict,
    fixedIn,
  }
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
