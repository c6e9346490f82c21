import { Context, type Effect, type Result } from "effect"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { RepoWorkingSet } from "./repo-working-set.ts"
import type { Repo, RepoFullName, RepoId } from "./repo.ts"

export type RepoPage = Page<Repo>

/** The repos that a write means to read or change. */
export interface RepoKeys {
  readonly ids: readonly RepoId[]
  readonly fullNames: readonly RepoFullName[]
}

export class RepoRepository extends Context.Service<
  RepoRepository,
  {
    /** Finds a repo that is gone, too. */
    findById(id: RepoId): Effect.Effect<Repo, NotFound | FetchFailed>

    /** The listed repo of this name, ignoring letter case. */
    findByName(fullName: RepoFullName): Effect.Effect<Repo, NotFound | FetchFailed>

    list(range: PageRange): Effect.Effect<readonly Repo[], FetchFailed>

    count(): Effect.Effect<number, FetchFailed>

    /**
     * Runs `edit` on the repos with these ids and on the holders of these names and of those repos'
     * names, then stores what it changed, all or nothing. No other write to a repo comes between.
     * An edit that fails must do so before it changes anything.
     */
    revise<A, E>(
      keys: RepoKeys,
      edit: (repos: RepoWorkingSet) => Result.Result<A, E>,
    ): Effect.Effect<A, E | SaveFailed>

    delete(id: RepoId): Effect.Effect<void, NotFound | SaveFailed>
  }
>()("RepoRepository") {}
