import { foldCase } from "../shared/text.ts"
import type { TeamLink } from "./team-link.ts"
import type { Team } from "./team.ts"

/** A team in the catalog, with what sync needs to know beside it. */
export interface StoredTeam {
  readonly team: Team
  readonly link: TeamLink | null
  /** Whether it was given any repo through the API. */
  readonly hasApiRepos: boolean
}

/** Whether deleting the team would lose nothing that was written through the API. */
export const holdsOnlySyncedData = (stored: StoredTeam): boolean => {
  const { team, link, hasApiRepos } = stored
  return (
    link?.isCreatedBySync === true &&
    !hasApiRepos &&
    hasSyncedSlug(stored) &&
    team.name === link.syncedName &&
    (team.description ?? link.syncedDescription) === link.syncedDescription &&
    team.members.every(({ githubUserId, office }) => githubUserId !== null && office === null)
  )
}

/** Whether the slug is still sync's to change. */
export const hasSyncedSlug = ({ team, link }: StoredTeam): boolean =>
  link !== null && foldCase(team.slug) === foldCase(link.syncedSlug)
