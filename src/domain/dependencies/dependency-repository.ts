import { Context, type Effect } from "effect"
import type { RepoId, RepoSelection } from "../catalog/repo.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Instant } from "../shared/instant.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { PackageFilter } from "../packages/package-filter.ts"
import type { SnapshotDraft } from "./snapshot-draft.ts"
import type { Dependency } from "./dependency.ts"
import type { DependencySnapshot, ManifestId, PackageUsage } from "./snapshot.ts"

export type DependencyPage = Page<Dependency>
export type PackageUsagePage = Page<PackageUsage>

export interface EcosystemUse {
  readonly ecosystem: string
  readonly repoCount: number
}

export class DependencyRepository extends Context.Service<
  DependencyRepository,
  {
    findSnapshot(repoId: RepoId): Effect.Effect<DependencySnapshot, NotFound | FetchFailed>

    /** A manifest's dependencies in saved order. An empty range, as after a new save, is `NotFound`. */
    listDependencies(
      manifestId: ManifestId,
      range: PageRange,
    ): Effect.Effect<readonly Dependency[], NotFound | FetchFailed>

    /** The usages in listed repos, sorted by full name, ignoring letter case, and then in saved order. */
    listUsages(
      filter: PackageFilter,
      range: PageRange,
      repoFields?: RepoSelection,
    ): Effect.Effect<PackageUsagePage, FetchFailed>

    /** The ecosystems in the snapshots of listed repos, by name. */
    readonly ecosystemsInUse: Effect.Effect<readonly EcosystemUse[], FetchFailed>

    /** The ecosystems in the repo's snapshot, by name. */
    ecosystemsOf(repoId: RepoId): Effect.Effect<readonly string[], FetchFailed>

    /**
     * Replaces the repo's snapshot, all or nothing. The manifest at `GITHUB_MANIFEST_PATH` stays, as
     * the last, unless the draft has that path. `NotFound` if there is no such repo.
     */
    save(
      draft: SnapshotDraft,
      scannedAt: Instant,
    ): Effect.Effect<DependencySnapshot, NotFound | SaveFailed>

    /** Replaces only the manifest at `GITHUB_MANIFEST_PATH`, and the time of the scan. */
    saveFromGitHub(
      repoId: RepoId,
      dependencies: readonly Dependency[],
      scannedAt: Instant,
    ): Effect.Effect<DependencySnapshot, NotFound | SaveFailed>

    /** Readies the store for reads after a bulk write. After few writes it does nothing. */
    readonly optimize: Effect.Effect<void>
  }
>()("DependencyRepository") {}
