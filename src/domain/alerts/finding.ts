import type { Advisory, Assessment } from "../advisories/advisory.ts"
import type { Match } from "../advisories/matching.ts"
import type { RepoWith } from "../catalog/repo.ts"
import type { ListedDependency } from "../dependencies/snapshot.ts"
import type { VersionId } from "../dependencies/stored-version.ts"
import type { AlertId } from "./alert.ts"

/** One manifest's use of a package that an advisory covers, as it is read. */
export interface Finding extends Assessment {
  readonly alertId: AlertId
  /** Narrowed to the records that cover the version. */
  readonly advisory: Advisory
  readonly repo: RepoWith
  readonly manifestPath: string
  readonly dependency: ListedDependency
}

/** One entry of one of a repo's manifests. */
export interface PackageUse extends ListedDependency {
  /** The manifest's place in its snapshot. */
  readonly manifestPosition: number
  readonly versionId: VersionId
  readonly nameKey: string
}

/** A finding as it is worked out and stored. */
export interface FindingDraft {
  readonly use: PackageUse
  readonly match: Match
}
