import type { RepoId } from "../catalog/repo.ts"
import type { GitHubTeamId, TeamSlug } from "./team.ts"

/** What ties a team in the catalog to one on GitHub. */
export interface TeamLink {
  readonly githubId: GitHubTeamId
  /** Outlasts a rename of the organisation, unlike its login. */
  readonly orgId: bigint
  /** The organisation's login and the team's slug on GitHub, case-folded. */
  readonly orgKey: string
  readonly githubSlugKey: string
  readonly isSecret: boolean
  /** The repos that the team administers or maintains in its own right, sorted. */
  readonly managedRepoIds: readonly RepoId[]
  /** False if sync took over a team that was made through the API. */
  readonly isCreatedBySync: boolean
  /** What sync last meant to write. A field that differs was written through the API, and stays. */
  readonly syncedSlug: TeamSlug
  readonly syncedName: string
  readonly syncedDescription: string | null
}
