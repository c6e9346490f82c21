import { Context, type Effect, type Result } from "effect"
import type { RepoPage } from "../catalog/repo-repository.ts"
import type { RepoId } from "../catalog/repo.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { MemberFilter } from "./member-filter.ts"
import type { TeamRevision, TeamWorkingSet } from "./team-revision.ts"
import type { Team, TeamId, TeamMember, TeamSlug } from "./team.ts"

export type TeamPage = Page<Team>
export type TeamMemberPage = Page<TeamMember>

/** The teams and repos that a write means to read or change. */
export interface TeamKeys {
  readonly id: TeamId | undefined
  readonly slug: TeamSlug
  readonly repoIds: readonly RepoId[] | undefined
}

export class TeamRepository extends Context.Service<
  TeamRepository,
  {
    /** Ignores letter case. The team has its `repoIds`. */
    findBySlug(slug: string): Effect.Effect<Team, NotFound | FetchFailed>

    /** Sorted by slug. Each team has its `repoIds`. */
    list(range: PageRange): Effect.Effect<TeamPage, FetchFailed>

    /** The team's `repoIds` are not read. */
    findById(id: TeamId): Effect.Effect<Team, NotFound | FetchFailed>

    /** Sorted by slug. The teams' `repoIds` are not read. */
    ownersOf(repoId: RepoId): Effect.Effect<readonly Team[], FetchFailed>

    /** The listed repos among the team's `repoIds`, or else among its links now. Newest first. */
    reposOf(team: Team, range: PageRange): Effect.Effect<RepoPage, FetchFailed>

    /** The members of all teams, sorted by name, ignoring letter case, then by id. */
    listMembers(filter: MemberFilter, range: PageRange): Effect.Effect<TeamMemberPage, FetchFailed>

    /**
     * Runs `edit` on the teams with this id or this slug, then stores the revision that it returns,
     * all or nothing. No other write to a team comes between, and no known repo is erased meanwhile.
     */
    revise<E>(
      keys: TeamKeys,
      edit: (workingSet: TeamWorkingSet) => Result.Result<TeamRevision, E>,
    ): Effect.Effect<Team, E | SaveFailed>

    delete(id: TeamId): Effect.Effect<void, NotFound | SaveFailed>
  }
>()("TeamRepository") {}
