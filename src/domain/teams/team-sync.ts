import { Array, Equal, Order } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import { foldCase } from "../shared/text.ts"
import type { GitHubTeam, TeamListing } from "./github-teams.ts"
import { syncMembers } from "./member-sync.ts"
import type { TeamLink } from "./team-link.ts"
import type { TeamRevision } from "./team-revision.ts"
import { type GitHubTeamId, parseTeamSlug, type Team, type TeamId, type TeamSlug } from "./team.ts"

/** A team in the catalog, with what sync needs to know beside it. */
export interface StoredTeam {
  readonly team: Team
  readonly link: TeamLink | null
  /** Whether it was given any repo through the API. */
  readonly hasApiRepos: boolean
}

export interface TeamWrite {
  readonly before: StoredTeam | undefined
  /** Has the version of `before` if only the link changes. */
  readonly team: TeamRevision
  readonly link: TeamLink | null
}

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
      paired.has(each) && followsGitHub(each) ? [] : foldCase(each.team.slug),
    ),
  )
  const synced = pairs.map((pair) => syncTeam(pair, listing, listed, takenSlugs))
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

const holdsOnlySyncedData = (stored: StoredTeam): boolean => {
  const { team, link, hasApiRepos } = stored
  return (
    link?.isCreatedBySync === true &&
    !hasApiRepos &&
    followsGitHub(stored) &&
    team.name === link.syncedName &&
    (team.description ?? link.syncedDescription) === link.syncedDescription &&
    team.members.every(({ githubUserId, office }) => githubUserId !== null && office === null)
  )
}

/** Whether the slug is still sync's to change. */
const followsGitHub = ({ team, link }: StoredTeam): boolean =>
  link !== null && foldCase(team.slug) === foldCase(link.syncedSlug)

interface Pair {
  readonly listed: GitHubTeam
  readonly before: StoredTeam | undefined
}

/** A GitHub team is its id. A new one takes over the team of its slug, unless that is another's. */
const pairUp = (
  teams: readonly GitHubTeam[],
  stored: readonly StoredTeam[],
  deleted: ReadonlySet<StoredTeam>,
): Pair[] => {
  const byGitHubId = new Map(stored.map((each) => [each.link?.githubId, each]))
  const free = stored.filter((each) => each.link === null || deleted.has(each))
  const freeBySlug = new Map(free.map((each) => [foldCase(each.team.slug), each]))
  return Array.sortWith(teams, ({ id }) => id, Order.BigInt).map((listed) => {
    const before = byGitHubId.get(listed.id) ?? freeBySlug.get(foldCase(listed.slug))
    if (before) freeBySlug.delete(foldCase(before.team.slug))
    return { listed, before }
  })
}

const syncTeam = (
  { listed, before }: Pair,
  listing: TeamListing,
  allListed: ReadonlyMap<GitHubTeamId, GitHubTeam>,
  takenSlugs: Set<string>,
): { write: TeamWrite; warnings: string[] } => {
  const { team, link } = before ?? {}
  const choosesSlug = before === undefined || followsGitHub(before)
  const slug = choosesSlug ? takeSlug(listed, listing, takenSlugs, team?.slug) : before.team.slug
  const keepsName = team !== undefined && team.name !== link?.syncedName
  const keepsDescription = team?.description && team.description !== link?.syncedDescription
  const { members, keptForOffice } = syncMembers(team?.members ?? [], listed, listing.showsEmails)
  const stillManaged = listed.hasAllPermissions ? [] : (link?.managedRepoIds ?? [])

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
      managedRepoIds: Array.sort(
        new Set([...managedRepoIds(listed, allListed), ...stillManaged]),
        Order.BigInt,
      ),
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

/** A child team has all that its parent has, so only a higher permission is known to be its own. */
const managedRepoIds = (
  { permissions, parentId }: GitHubTeam,
  allListed: ReadonlyMap<GitHubTeamId, GitHubTeam>,
): RepoId[] => {
  const inherited = parentId === null ? undefined : allListed.get(parentId)?.permissions
  return [...permissions].flatMap(([repoId, permission]) =>
    inherited?.get(repoId) === permission || inherited?.get(repoId) === "ADMIN" ? [] : repoId,
  )
}

const unlink = (before: StoredTeam): TeamWrite => {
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

const isChange = ({ before, team, link }: TeamWrite): boolean =>
  team.version !== before?.team.version || !Equal.equals(link, before.link)
