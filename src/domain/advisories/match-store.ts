import { Context, type Effect } from "effect"
import type { StoredVersion, VersionId } from "../dependencies/stored-version.ts"
import type { SaveFailed } from "../shared/errors.ts"
import type { AdvisoryRecord } from "./advisory-record.ts"
import type { AdvisedPackage, Match } from "./matching.ts"

/** The matches of some groups of records with any version, or of some versions with any group. */
export type MatchScope =
  { readonly groupKeys: readonly string[] } | { readonly versions: readonly StoredVersion[] }

/** What `matchVersions` takes. */
export interface MatchInputs {
  readonly packages: readonly AdvisedPackage[]
  readonly versions: readonly StoredVersion[]
}

/** A version whose matches are no longer what they were. */
export interface RematchedVersion {
  readonly versionId: VersionId
  /** How many it has lost, which is part of the work that its alerts will take. */
  readonly removedMatches: number
}

/** Keeps the matches of every version that any repo has or has had. Call its writes `inTransaction`. */
export class MatchStore extends Context.Service<
  MatchStore,
  {
    load(scope: MatchScope): Effect.Effect<MatchInputs, SaveFailed>

    /** Makes these the only matches in the scope. */
    replace(
      scope: MatchScope,
      matches: readonly Match[],
    ): Effect.Effect<readonly RematchedVersion[], SaveFailed>

    /**
     * For each record, about how many rows storing it would touch: the versions and the users of the
     * packages that it names, or that its stored copy does.
     */
    estimateWork(records: readonly AdvisoryRecord[]): Effect.Effect<readonly number[], SaveFailed>

    /** Takes some of the versions that a migration has queued to be matched again. */
    takeQueued(limit: number): Effect.Effect<readonly StoredVersion[], SaveFailed>

    readonly queuedCount: Effect.Effect<number, SaveFailed>
  }
>()("MatchStore") {}
