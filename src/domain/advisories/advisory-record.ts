import type { Severity } from "../packages/severity.ts"
import type { Instant } from "../shared/instant.ts"

/** What the catalog keeps of one OSV record. All its text is checked, and can be stored. */
export interface AdvisoryRecord {
  /** Identifies the record, in any letter case. */
  readonly id: string
  readonly modified: Instant
  readonly isWithdrawn: boolean
  /** The ids of other records about the same flaw. */
  readonly aliases: readonly string[]
  readonly summary: string | null
  readonly publishedAt: Instant | null
  /** Http or https. */
  readonly url: string | null
  /** The CVSS base score, if the record has a vector. */
  readonly score: number | null
  /** That of the score, else the record's own rating. */
  readonly severity: Severity
  readonly isMalware: boolean
  /** A notice rather than a flaw, such as that a package is unmaintained. */
  readonly isInformational: boolean
  /** Only the packages of covered ecosystems. */
  readonly affected: readonly AffectedPackage[]
}

/** A version is affected if `versions` lists it or one of the ranges holds it. */
export interface AffectedPackage {
  /** A package URL type. */
  readonly ecosystem: string
  /** As a dependency has it. */
  readonly name: string
  readonly versions: readonly string[]
  /** Without `GIT` ranges, which say nothing of versions. */
  readonly ranges: readonly AffectedRange[]
}

export interface AffectedRange {
  readonly type: "SEMVER" | "ECOSYSTEM"
  /** In any order. */
  readonly events: readonly RangeEvent[]
}

export interface RangeEvent {
  readonly kind: "introduced" | "fixed" | "last_affected" | "limit"
  readonly version: string
}

/** A record without its packages, which can be long. */
export interface RecordHead extends Omit<AdvisoryRecord, "affected"> {
  /** Those of its packages. A withdrawn record has none. */
  readonly ecosystems: readonly string[]
}

/** Enough of a stored record to tell whether another copy of it is wanted. */
export interface RecordStamp extends Pick<RecordHead, "modified" | "ecosystems"> {
  /** An earlier release stored it without all that is kept now, so a copy of the same date is better. */
  readonly isIncomplete: boolean
}

export type RecordOutcome = "created" | "updated" | "unchanged"

export const headOf = ({ affected, ...head }: AdvisoryRecord): RecordHead => ({
  ...head,
  ecosystems: head.isWithdrawn ? [] : [...new Set(affected.map(({ ecosystem }) => ecosystem))],
})
