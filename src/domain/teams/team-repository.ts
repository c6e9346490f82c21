import { Context, type Effect } from "effect"
import type { RepoPage } from "../catalog/repo-repository.ts"
import type { RepoId } from "../catalog/repo.ts"
import type { FetchFailed, NotFound, SaveFailed } from "../shared/errors.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { MemberFilter } from "./member-filter.ts"
import type { TeamDraft, TeamRefusal } from "./team-draft.ts"
import type { Team, TeamId, TeamMember } from "./team.ts"

export type TeamPage = Page<Team>
export type TeamMemberPage = Page<TeamMember>

export class TeamRepository extends Context.Service<
  TeamRepository,
  {
    /** Ignores letter case. With `repoIds`. */
    findBySlug(slug: string): Effect.Effect<Team, NotFound | FetchFailed>

    /** By slug. With `repoIds`. */
    list(range: PageRange): Effect.Effect<TeamPage, FetchFailed>

    /** Without `repoIds`. */
    findById(id: TeamId): Effect.Effect<Team, NotFound | FetchFailed>

    /** By slug. Without `repoIds`. */
    ownersOf(repoId: RepoId): Effect.Effect<readonly Team[], FetchFailed>

    /** The listed repos among the team's `repoIds`, or else among its links now. Newest first. */
    reposOf(team: Team, range: PageRange): Effect.Effect<RepoPage, FetchFailed>

    /** Reads members alone, not their teams. By name, ignoring letter case, then by id. */
    listMembers(filter: MemberFilter, range: PageRange): Effect.Effect<TeamMemberPage, FetchFailed>

    /** All or nothing, unless `refusalOf` refuses. A member keeps its id as long as its email. */
    save(draft: TeamDraft): Effect.Effect<Team, TeamRefusal | SaveFailed>

    delete(id: TeamId): Effect.Effect<void, NotFound | SaveFailed>
  }
>()("TeamRepository") {}
