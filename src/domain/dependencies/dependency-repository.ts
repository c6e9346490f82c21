import { Context, type Effect } from "effect"
import type { RepoId, RepoSelection } from "../catalog/repo.ts"
import type { PackageFilter } from "../packages/package-filter.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { SnapshotDraft } from "./snapshot-draft.ts"
import type {
  DependencySnapshot,
  GraphId,
  ListedDependency,
  PackageRef,
  PackageUsage,
} from "./snapshot.ts"
import type { StoredVersion } from "./stored-version.ts"

export type DependencyPage = Page<ListedDependency>
export type PackageUsagePage = Page<PackageUsage>

export interface EcosystemUse {
  readonly ecosystem: string
  readonly repoCount: number
}

export interface SnapshotChange {
  readonly snapshot: DependencySnapshot
  /** False if every manifest lists what it did, so that only dates and commits are new. */
  readonly hasNewContent: boolean
  /** The versions that no repo has had before. They have yet to be matched. */
  readonly newVersions: readonly StoredVersion[]
}

export class DependencyRepository extends Context.Service<
  DependencyRepository,
  {
    findSnapshot(repoId: RepoId): Effect.Effect<DependencySnapshot, NotFound | FetchFailed>

    /** A graph's dependencies in saved order. An empty range, as of a replaced graph, is `NotFound`. */
    listDependencies(
      graphId: GraphId,
      range: PageRange,
    ): Effect.Effect<readonly ListedDependency[], NotFound | FetchFailed>

    /** The chains that `pathFinder` gives. `NotFound` if the graph has been replaced. */
    pathsTo(
      dependency: ListedDependency,
      limit: number,
    ): Effect.Effect<readonly (readonly PackageRef[])[], NotFound | FetchFailed>

    /** The usages in active repos, sorted by full name, ignoring letter case, and then in saved order. */
    listUsages(
      filter: PackageFilter,
      range: PageRange,
      repoFields?: RepoSelection,
    ): Effect.Effect<PackageUsagePage, FetchFailed>

    /** The ecosystems in the snapshots of active repos, by name. */
    readonly ecosystemsInUse: Effect.Effect<readonly EcosystemUse[], FetchFailed>

    /** The ecosystems in the repo's snapshot, by name. */
    ecosystemsOf(repoId: RepoId): Effect.Effect<readonly string[], FetchFailed>

    /**
     * Stores the `manifestsAfter` the draft, and revises the repo's history. Call it `inTransaction`.
     * `NotFound` if there is no such repo.
     */
    replaceManifests(
      draft: SnapshotDraft,
      now: Instant,
    ): Effect.Effect<SnapshotChange, NotFound | SaveFailed>

    /** Readies the store for reads after a bulk write. After few writes it does nothing. */
    readonly optimize: Effect.Effect<void>
  }
>()("DependencyRepository") {}
