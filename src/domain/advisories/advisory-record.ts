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
export type RecordHead = Omit<AdvisoryRecord, "affected">

/** Enough of a stored record to tell whether a change in a feed concerns it. */
export interface RecordStamp {
  readonly modified: Instant
  /** Those of its packages. A withdrawn record has none. */
  readonly ecosystems: readonly string[]
}

export type RecordOutcome = "created" | "updated" | "unchanged"
