import { Context, type Effect } from "effect"
import type { RepoId, RepoSelection } from "../catalog/repo.ts"
import type { FindingFilter } from "../packages/finding-filter.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { TeamId } from "../teams/team.ts"
import type { AdvisoryRecord, RecordOutcome, RecordStamp } from "./advisory-record.ts"
import type { Advisory, Finding } from "./advisory.ts"

export type AdvisoryPage = Page<Advisory>
export type FindingPage = Page<Finding>

/**
 * Findings follow from the stored records and snapshots by `matchVersions`, as soon as either is
 * stored. They are sorted by severity, the worst first, then by repo name, then in saved order, then
 * by advisory id. Only `findingsOfRepo` has those of a repo that is gone.
 */
export class AdvisoryRepository extends Context.Service<
  AdvisoryRepository,
  {
    /** By any of its ids, ignoring letter case. */
    findById(id: string): Effect.Effect<Advisory, NotFound | FetchFailed>

    /** Those with a matching finding, by severity, then by the number of such repos, then by id. */
    list(filter: FindingFilter, range: PageRange): Effect.Effect<AdvisoryPage, FetchFailed>

    countRepos(advisory: Advisory): Effect.Effect<number, FetchFailed>

    listFindings(
      filter: FindingFilter,
      range: PageRange,
      repoFields?: RepoSelection,
    ): Effect.Effect<FindingPage, FetchFailed>

    findingsOfRepo(
      repoId: RepoId,
      filter: FindingFilter,
      range: PageRange,
      repoFields?: RepoSelection,
    ): Effect.Effect<FindingPage, FetchFailed>

    findingsOfTeam(
      teamId: TeamId,
      filter: FindingFilter,
      range: PageRange,
      repoFields?: RepoSelection,
    ): Effect.Effect<FindingPage, FetchFailed>

    /** The ecosystems that any record names a package of. */
    readonly advisedEcosystems: Effect.Effect<ReadonlySet<string>, FetchFailed>

    /** For those of the records that are stored, by case-folded id. */
    stampsOf(ids: readonly string[]): Effect.Effect<ReadonlyMap<string, RecordStamp>, FetchFailed>

    /** Stores the `newerRecords`, all or nothing, and returns an outcome for each one given. */
    store(records: readonly AdvisoryRecord[]): Effect.Effect<readonly RecordOutcome[], SaveFailed>

    /** Readies the store for reads after a bulk write. After few writes it does nothing. */
    readonly optimize: Effect.Effect<void>
  }
>()("AdvisoryRepository") {}
