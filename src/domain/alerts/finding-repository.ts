import { Context, type Effect } from "effect"
import type { Advisory } from "../advisories/advisory.ts"
import type { RepoSelection } from "../catalog/repo.ts"
import type { FindingFilter } from "../packages/finding-filter.ts"
import type { FetchFailed } from "../shared/errors.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { ListParent } from "./alert-repository.ts"
import type { Alert } from "./alert.ts"
import type { Finding } from "./finding.ts"

export type AdvisoryPage = Page<Advisory>
export type FindingPage = Page<Finding>

export interface FindingQuery {
  /** Undefined for a list of all. */
  readonly parent?: ListParent | undefined
  readonly filter: FindingFilter
}

/**
 * Findings are sorted by severity, the worst first, then by repo name, then in saved order, then by
 * advisory id. Only a repo's own list has those of a repo that is gone.
 */
export class FindingRepository extends Context.Service<
  FindingRepository,
  {
    list(
      query: FindingQuery,
      range: PageRange,
      repoFields?: RepoSelection,
    ): Effect.Effect<FindingPage, FetchFailed>

    ofAlert(
      alert: Alert,
      repoFields?: RepoSelection,
    ): Effect.Effect<readonly Finding[], FetchFailed>

    /**
     * The advisories with a matching finding, each narrowed to the records that cover those. They are
     * sorted by severity, then by the number of repos with such a finding, then by id.
     */
    listAdvisories(
      filter: FindingFilter,
      range: PageRange,
    ): Effect.Effect<AdvisoryPage, FetchFailed>

    /** How many active repos have a finding of the advisory, as far as it is narrowed. */
    countRepos(advisory: Advisory): Effect.Effect<number, FetchFailed>
  }
>()("FindingRepository") {}
