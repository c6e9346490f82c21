import { Context, type Effect, type Result, type Stream } from "effect"
import type { Connection, Slice } from "../shared/connection.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Feed } from "../shared/feed.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { RepoNotice } from "./repo-change.ts"
import type { RepoPosition } from "./repo-cursors.ts"
import type { FacetCount, RepoFacet } from "./repo-facets.ts"
import type { RepoFilter } from "./repo-filter.ts"
import type { RepoQuery } from "./repo-query.ts"
import type { RepoWorkingSet } from "./repo-working-set.ts"
import type { Repo, RepoFullName, RepoId, RepoSelection, RepoWith } from "./repo.ts"

export type RepoPage<Field extends keyof Repo = keyof Repo> = Page<RepoWith<Field>>

export type RepoConnection<Field extends keyof Repo = keyof Repo> = Connection<RepoWith<Field>> &
  Pick<RepoPage, "totalCount">

/** The repos that a write means to read or change. */
export interface RepoKeys {
  readonly ids: readonly RepoId[]
  readonly fullNames: readonly RepoFullName[]
}

export class RepoRepository extends Context.Service<
  RepoRepository,
  {
    /** Finds a repo that is gone, too. */
    findById<Field extends keyof Repo = keyof Repo>(
      id: RepoId,
      fields?: RepoSelection<Field>,
    ): Effect.Effect<RepoWith<Field>, NotFound | FetchFailed>

    /** Those of the repos that exist, in the order of `ids`. */
    findByIds<Field extends keyof Repo = keyof Repo>(
      ids: readonly RepoId[],
      fields?: RepoSelection<Field>,
    ): Effect.Effect<readonly RepoWith<Field>[], FetchFailed>

    /** The listed repo of this name, ignoring letter case. */
    findByName<Field extends keyof Repo = keyof Repo>(
      fullName: RepoFullName,
      fields?: RepoSelection<Field>,
    ): Effect.Effect<RepoWith<Field>, NotFound | FetchFailed>

    /** The listed repos of any owner that have this name, ignoring letter case. */
    findIdsByShortName(name: string): Effect.Effect<readonly RepoId[], FetchFailed>

    list<Field extends keyof Repo = keyof Repo>(
      query: RepoQuery,
      range: PageRange,
      fields?: RepoSelection<Field>,
    ): Effect.Effect<readonly RepoWith<Field>[], FetchFailed>

    slice<Field extends keyof Repo = keyof Repo>(
      query: RepoQuery,
      slice: Slice<RepoPosition>,
      fields?: RepoSelection<Field>,
    ): Effect.Effect<readonly RepoWith<Field>[], FetchFailed>

    count(filter: RepoFilter): Effect.Effect<number, FetchFailed>

    /**
     * The most frequent values, largest count first, and ties by the folded value. Facets that are
     * asked of one filter together are counted in one pass.
     */
    countFacet(
      facet: RepoFacet,
      filter: RepoFilter,
      limit: number,
    ): Effect.Effect<readonly FacetCount[], FetchFailed>

    /** The bytes of description in the repos that have these ids or hold these names. */
    measure(keys: RepoKeys): Effect.Effect<number, FetchFailed>

    /** Every repo as of the first read, by id. Read as it is consumed, and in no writer's way. */
    readonly snapshot: Stream.Stream<Repo, FetchFailed>

    /**
     * Runs `edit` on the repos with these ids and on the holders of these names and of those repos'
     * names, then stores what it changed, all or nothing. No other write to a repo comes between.
     * An edit that fails must do so before it changes anything.
     */
    revise<A, E>(
      keys: RepoKeys,
      edit: (repos: RepoWorkingSet) => Result.Result<A, E>,
    ): Effect.Effect<A, E | SaveFailed>

    /** Readies the store for reads after a bulk write. After few writes it does nothing. */
    readonly optimize: Effect.Effect<void>

    delete(id: RepoId): Effect.Effect<void, NotFound | SaveFailed>

    /** Every committed change by any process, in order, in the notices that `noticesOf` makes. */
    readonly notices: Feed<RepoNotice>
  }
>()("RepoRepository") {}
