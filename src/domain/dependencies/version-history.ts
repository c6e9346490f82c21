import type { Instant } from "../shared/instant.ts"
import type { VersionId } from "./stored-version.ts"

/** How often a repo's manifests list one version. */
export interface VersionUses {
  readonly versionId: VersionId
  readonly directUses: number
  readonly indirectUses: number
  /** Those whose source does not say whether they are direct. */
  readonly otherUses: number
}

/** A version that a repo has had without a break since some time. */
export interface CurrentVersion extends VersionUses {
  readonly since: Instant
}

export interface HistoryChanges {
  /** The versions that are new to the repo, or whose counts or date have changed. */
  readonly changed: readonly CurrentVersion[]
  /** Those that the repo no longer has. */
  readonly ended: readonly VersionId[]
  /** Those whose history goes on under another id. */
  readonly superseded: readonly VersionId[]
}

/**
 * Compares what a repo had with what it has now. A version that stays as it was causes no change.
 * `formerIds` gives, for a version, the id under which an earlier release stored it.
 */
export const reviseHistory = (
  before: readonly CurrentVersion[],
  after: readonly VersionUses[],
  formerIds: ReadonlyMap<VersionId, VersionId>,
  now: Instant,
): HistoryChanges => {
  const stored = new Map(before.map((each) => [each.versionId, each]))
  const present = new Set(after.map(({ versionId }) => versionId))
  const superseded = new Set<VersionId>()

  const changed = after.flatMap((uses): CurrentVersion[] => {
    const own = stored.get(uses.versionId)
    const formerId = formerIds.get(uses.versionId)
    const former = formerId && !present.has(formerId) ? stored.get(formerId) : undefined
    if (former) superseded.add(former.versionId)
    const isUnchanged = own !== undefined && former === undefined && hasSameUses(own, uses)
    return isUnchanged ? [] : [{ ...uses, since: former?.since ?? own?.since ?? now }]
  })
  const ended = [...stored.keys()].filter((id) => !present.has(id) && !superseded.has(id))
  return { changed, ended, superseded: [...superseded] }
}

const hasSameUses = (left: VersionUses, right: VersionUses): boolean =>
  left.directUses === right.directUses &&
  left.indirectUses === right.indirectUses &&
  left.otherUses === right.otherUses
