import { Array, Equal, Order } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import { foldCase } from "../shared/text.ts"
import type { GitHubTeam, TeamListing } from "./github-teams.ts"
import { syncMembers } from "./member-sync.ts"
import { hasSyncedSlug, type StoredTeam } from "./stored-team.ts"
import type { TeamLink } from "./team-link.ts"
import type { TeamRevision } from "./team-revision.ts"
import { type GitHubTeamId, parseTeamSlug, type Team, type TeamSlug } from "./team.ts"

/** A team on GitHub, and the one in the catalog that stands for it, if any. */
export interface TeamPair {
  readonly listed: GitHubTeam
  readonly before: StoredTeam | undefined
}

export interface TeamWrite {
  readonly before: StoredTeam | undefined
  /** Has the version of `before` if only the link changes. */
  readonly team: TeamRevision
  readonly link: TeamLink | null
}

/** Merges a team on GitHub into the stored one. A slug that it chooses is added to `takenSlugs`. */
export const mergeTeam = (
  { listed, before }: TeamPair,
  listing: TeamListing,
  allListed: ReadonlyMap<GitHubTeamId, GitHubTeam>,
  takenSlugs: Set<string>,
): { write: TeamWrite; warnings: string[] } => {
  const { team, link } = before ?? {}
  const choosesSlug = before === undefined || hasSyncedSlug(before)
  const slug = choosesSlug ? takeSlug(listed, listing, takenSlugs, team?.slug) : before.team.slug
  const keepsName = team !== undefined && team.name !== link?.syncedName
  const keepsDescription = team?.description && team.description !== link?.syncedDescription
  const { members, keptForOffice } = syncMembers(team?.members ?? [], listed, listing.showsEmails)
  const ownRepoIds = ownManagedRepoIds(listed, listing, allListed)
  const stillManaged = ownRepoIds && listed.hasAllPermissions ? [] : (link?.managedRepoIds ?? [])

  const write: TeamWrite = {
    before,
    team: withVersion(team, {
      slug,
      name: keepsName ? team.name : listed.name,
      description: keepsDescription ? team.description : listed.description,
      members,
      isRelinked: link?.githubId !== listed.id,
    }),
    link: {
      githubId: listed.id,
      orgId: listing.orgId,
      orgKey: foldCase(listing.orgLogin),
      githubSlugKey: foldCase(listed.slug),
      isSecret: listed.isSecret,
      managedRepoIds: Array.sort(new Set([...(ownRepoIds ?? []), ...stillManaged]), Order.BigInt),
      isCreatedBySync: link?.isCreatedBySync ?? team === undefined,
      syncedSlug: choosesSlug ? slug : (link?.syncedSlug ?? slug),
      syncedName: listed.name,
      syncedDescription: listed.description,
    },
  }
  const warnings = keptForOffice.map(
    ({ name }) => `${name} has left ${slug} on GitHub, and stays for the office from the API.`,
  )
  if (choosesSlug && foldCase(slug) !== foldCase(listed.slug)) {
    warnings.push(`Team ${listed.slug} is ${slug} here, since another team has its slug.`)
  }
  return { write, warnings }
}

/** No slug on GitHub has a dot, so the later candidates are no other GitHub team's first. */
const takeSlug = (
  { id, slug }: GitHubTeam,
  { orgLogin }: TeamListing,
  takenSlugs: Set<string>,
  current: TeamSlug | undefined,
): TeamSlug => {
  const isFree = (candidate: string): boolean => !takenSlugs.has(foldCase(candidate))
  let chosen = Array.getSuccesses([slug, `${orgLogin}.${slug}`].map(parseTeamSlug)).find(isFree)
  for (let suffix = id; chosen === undefined; suffix++) {
    if (isFree(`team.${suffix}`)) chosen = `team.${suffix}` as TeamSlug
  }
  takenSlugs.add(foldCase(chosen))
  return current && foldCase(current) === foldCase(chosen) ? current : chosen
}

/**
 * A child team has all that its parent has, so only a higher permission is known to be its own.
 * Undefined if GitHub did not show all that the parent has.
 */
const ownManagedRepoIds = (
  { permissions, parentId }: GitHubTeam,
  { isComplete }: TeamListing,
  allListed: ReadonlyMap<GitHubTeamId, GitHubTeam>,
): RepoId[] | undefined => {
  const parent = parentId === null ? undefined : allListed.get(parentId)
  if (parentId !== null && !(parent?.hasAllPermissions ?? isComplete)) return undefined
  const inherited = parent?.permissions
  return [...permissions].flatMap(([repoId, permission]) =>
    inherited?.get(repoId) === permission || inherited?.get(repoId) === "ADMIN" ? [] : repoId,
  )
}

/** Keeps what the API gave a team that is gone from GitHub. */
export const unlink = (before: StoredTeam): TeamWrite => {
  const { slug, name, description } = before.team
  const { members } = syncMembers(before.team.members, { members: [], hasAllMembers: true }, true)
  const team = withVersion(before.team, { slug, name, description, members, isRelinked: true })
  return { before, team, link: null }
}

type Content = Pick<TeamRevision, "slug" | "name" | "description" | "members">

const withVersion = (
  stored: Team | undefined,
  { isRelinked, ...content }: Content & { readonly isRelinked: boolean },
): TeamRevision => {
  const { id, version = 0, repoIds = [], slug, name, description, members } = stored ?? {}
  const isSame = !isRelinked && Equal.equals({ slug, name, description, members }, content)
  return { ...content, id, repoIds, version: isSame ? version : version + 1 }
}
