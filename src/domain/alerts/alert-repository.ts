import { Context, type Effect } from "effect"
import type { FacetCount } from "../catalog/repo-facets.ts"
import type { RepoId } from "../catalog/repo.ts"
import type { AlertFilter } from "../packages/alert-filter.ts"
import type { FetchFailed, NotFound } from "../shared/errors.ts"
import type { Feed } from "../shared/feed.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { TeamId } from "../teams/team.ts"
import type { Alert, AlertEvent, AlertId, AlertOrder } from "./alert.ts"

/** The repo or the team that a nested list belongs to. */
export type ListParent = { readonly repoId: RepoId } | { readonly teamId: TeamId }

export interface AlertQuery {
  /** Undefined for a list of all. */
  readonly parent?: ListParent | undefined
  readonly filter: AlertFilter
}

export type AlertFacet = "states" | "severities" | "teams" | "ecosystems"

/** Each facet is counted only if it is run. */
export type AlertFacets = Readonly<
  Record<AlertFacet, Effect.Effect<readonly FacetCount[], FetchFailed>>
>

export interface AlertPage extends Page<Alert> {
  readonly facets: AlertFacets
}

export class AlertRepository extends Context.Service<
  AlertRepository,
  {
    findById(id: AlertId): Effect.Effect<Alert, NotFound | FetchFailed>

    /** `URGENCY` sorts by `urgencyOf`, and then the oldest first. */
    list(
      query: AlertQuery,
      order: AlertOrder,
      range: PageRange,
    ): Effect.Effect<Page<Alert>, FetchFailed>

    /** The hundred most frequent values, largest count first, and ties by the value. */
    countFacet(
      facet: AlertFacet,
      query: AlertQuery,
    ): Effect.Effect<readonly FacetCount[], FetchFailed>

    /** The newest first. */
    eventsOf(id: AlertId, limit: number): Effect.Effect<readonly AlertEvent[], FetchFailed>

    /** 0 if there is no event. */
    readonly lastEventId: Effect.Effect<bigint, FetchFailed>

    /** The first events in a range of ids whose alerts match the filter now. */
    eventsBetween(
      ids: { readonly after: bigint; readonly through: bigint },
      filter: AlertFilter,
      limit: number,
    ): Effect.Effect<readonly AlertEvent[], FetchFailed>

    /** An item for each commit by any process that has added events. */
    readonly notices: Feed<true>
  }
>()("AlertRepository") {}
