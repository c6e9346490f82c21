import { Array, Equal, Order } from "effect"
import { foldCase } from "../shared/text.ts"
import type { GitHubTeam, TeamListing } from "./github-teams.ts"
import { hasSyncedSlug, holdsOnlySyncedData, type StoredTeam } from "./stored-team.ts"
import type { TeamLink } from "./team-link.ts"
import { mergeTeam, type TeamPair, type TeamWrite, unlink } from "./team-merge.ts"
import type { TeamId } from "./team.ts"

export interface TeamSyncPlan {
  readonly writes: readonly TeamWrite[]
  readonly removedIds: readonly TeamId[]
  readonly warnings: readonly string[]
}

/** Decides what a listing makes of the catalog's teams. It changes only what sync wrote. */
export const planTeamSync = (stored: readonly StoredTeam[], listing: TeamListing): TeamSyncPlan => {
  const listed = new Map(listing.teams.map((team) => [team.id, team]))
  const unlisted = stored.filter(
    ({ link }) => link?.orgId === listing.orgId && !listed.has(link.githubId),
  )
  const deleted = new Set(unlisted.filter(({ link }) => !mayBeHidden(link, listing)))
  const removed = new Set([...deleted].filter(holdsOnlySyncedData))
  const remaining = stored.filter((each) => !removed.has(each))

  const pairs = pairUp(listing.teams, remaining, deleted)
  const paired = new Set(pairs.map(({ before }) => before))
  const takenSlugs = new Set(
    remaining.flatMap((each) =>
      paired.has(each) && hasSyncedSlug(each) ? [] : foldCase(each.team.slug),
    ),
  )
  const synced = pairs.map((pair) => mergeTeam(pair, listing, listed, takenSlugs))
  const unlinked = [...deleted].filter((each) => !removed.has(each) && !paired.has(each))

  return {
    writes: [...synced.map(({ write }) => write), ...unlinked.map(unlink)].filter(isChange),
    removedIds: [...removed].map(({ team }) => team.id),
    warnings: [
      ...synced.flatMap(({ warnings }) => warnings),
      ...unlinked.map(
        ({ team }) => `Team ${team.slug} is gone from GitHub. It stays for what the API gave it.`,
      ),
      ...unlisted.flatMap((each) =>
        deleted.has(each) ? [] : `Team ${each.team.slug} stays: GitHub may only be hiding it.`,
      ),
    ],
  }
}

/** To someone outside an organisation, GitHub shows an empty list and no error. */
const mayBeHidden = (link: TeamLink | null, listing: TeamListing): boolean =>
  !listing.isComplete ||
  listing.teams.length === 0 ||
  (link?.isSecret === true && !listing.showsSecretTeams)

/** A GitHub team is its id. A new one takes over the team of its slug, unless that is another's. */
const pairUp = (
  teams: readonly GitHubTeam[],
  stored: readonly StoredTeam[],
  deleted: ReadonlySet<StoredTeam>,
): TeamPair[] => {
  const byGitHubId = new Map(stored.map((each) => [each.link?.githubId, each]))
  const free = stored.filter((each) => each.link === null || deleted.has(each))
  const freeBySlug = new Map(free.map((each) => [foldCase(each.team.slug), each]))
  return Array.sortWith(teams, ({ id }) => id, Order.BigInt).map((listed) => {
    const before = byGitHubId.get(listed.id) ?? freeBySlug.get(foldCase(listed.slug))
    if (before) freeBySlug.delete(foldCase(before.team.slug))
    return { listed, before }
  })
}

const isChange = ({ before, team, link }: TeamWrite): boolean =>
  team.version !== before?.team.version || !Equal.equals(link, before.link)
