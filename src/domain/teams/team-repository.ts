import { Context, type Effect, type Result } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import type { Caller } from "../shared/access.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Feed } from "../shared/feed.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { MemberFilter } from "./member-filter.ts"
import type { Ownership } from "./ownership.ts"
import type { TeamNotice } from "./team-change.ts"
import type { TeamRevision, TeamWorkingSet } from "./team-revision.ts"
import type { TeamId, TeamSlug } from "./team.ts"
import type { MemberSelection, MemberView, TeamSelection, TeamView } from "./team-view.ts"

export type TeamPage = Page<TeamView>
export type TeamMemberPage = Page<MemberView>

/** The teams and repos that a write means to read or change. */
export interface TeamKeys {
  readonly id: TeamId | undefined
  readonly slug: TeamSlug | undefined
  readonly repoIds: readonly RepoId[] | undefined
}

export class TeamRepository extends Context.Service<
  TeamRepository,
  {
    /** Ignores letter case. */
    findBySlug(
      slug: string,
      selection?: TeamSelection,
    ): Effect.Effect<TeamView, NotFound | FetchFailed>

    /** The team that has this slug, or else the one that had it last. Ignores letter case. */
    findByAnySlug(
      slug: string,
      selection?: TeamSelection,
    ): Effect.Effect<TeamView, NotFound | FetchFailed>

    /** The slugs that the team had, and that no team has taken since. They are case-folded. */
    formerSlugsOf(id: TeamId): Effect.Effect<readonly string[], FetchFailed>

    /** Sorted by slug. */
    list(range: PageRange, selection?: TeamSelection): Effect.Effect<TeamPage, FetchFailed>

    findById(id: TeamId, selection?: TeamSelection): Effect.Effect<TeamView, NotFound | FetchFailed>

    /** Sorted by slug. */
    ownershipsOf(
      repoId: RepoId,
      selection?: TeamSelection,
    ): Effect.Effect<readonly Ownership[], FetchFailed>

    /** The teams with a member of this email or of this login, ignoring letter case. Sorted by slug. */
    listWithMember(
      person: Pick<Caller, "email" | "githubLogin">,
      selection?: TeamSelection,
    ): Effect.Effect<readonly TeamView[], FetchFailed>

    /** The members of all teams, sorted by name, ignoring letter case, then by id. */
    listMembers(
      filter: MemberFilter,
      range: PageRange,
      fields?: MemberSelection,
    ): Effect.Effect<TeamMemberPage, FetchFailed>

    /**
     * Runs `edit` on the teams with this id or this slug, then stores the revision that it returns,
     * all or nothing. No other write to a team comes between, and no known repo is erased meanwhile.
     */
    revise<E>(
      keys: TeamKeys,
      edit: (workingSet: TeamWorkingSet) => Result.Result<TeamRevision, E>,
      selection?: TeamSelection,
    ): Effect.Effect<TeamView, E | SaveFailed>

    delete(id: TeamId): Effect.Effect<void, NotFound | SaveFailed>

    /** Every committed change by any process, sync included, in the notices that `teamNoticesOf` makes. */
    readonly notices: Feed<TeamNotice>
  }
>()("TeamRepository") {}
