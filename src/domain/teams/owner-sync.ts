import { Array, Equal, Order } from "effect"
import type { RepoFullName, RepoId } from "../catalog/repo.ts"
import {
  addClaims,
  CLAIM_SOURCES,
  type ClaimSource,
  type OwnerClaims,
  type OwnershipSource,
} from "./ownership.ts"
import { type FindTeam, type NamedTeam, teamDirectory } from "./team-directory.ts"
import type { TeamId } from "./team.ts"

/** What was read of an organisation's repos. */
export interface OwnerReading {
  /** The organisation's login, case-folded. */
  readonly orgKey: string
  readonly claims: ReadonlyMap<RepoId, OwnerClaims>
  /** For those repos in `claims` of which a source was read only in part. */
  readonly partialClaims: ReadonlyMap<RepoId, OwnerClaims>
  /** Whether `claims` has every repo that GitHub shows. */
  readonly isComplete: boolean
}

/** The repos that were read, and those with stored claims from the same organisation. */
export interface OwnerWorkingSet {
  readonly teams: readonly NamedTeam[]
  readonly repos: readonly ClaimedRepo[]
}

export interface ClaimedRepo {
  readonly id: RepoId
  readonly fullName: RepoFullName
  readonly ownerKey: string
  readonly isListed: boolean
  /** Null if none are stored from this organisation. */
  readonly claims: OwnerClaims | null
  readonly owners: readonly { readonly teamId: TeamId; readonly source: OwnershipSource }[]
}

export interface RepoLink {
  readonly repoId: RepoId
  readonly teamId: TeamId
}

export interface OwnerSyncPlan {
  readonly changedClaims: readonly { readonly repoId: RepoId; readonly claims: OwnerClaims }[]
  /** New links, and those whose source has changed. */
  readonly savedLinks: readonly (RepoLink & { readonly source: ClaimSource })[]
  readonly removedLinks: readonly RepoLink[]
  /** The teams that gain or lose a repo, and so get a new version. */
  readonly changedTeamIds: readonly TeamId[]
  readonly outcomes: readonly RepoOutcome[]
}

/** What became of one listed repo of the organisation. */
export interface RepoOutcome {
  readonly fullName: RepoFullName
  readonly isOwned: boolean
  readonly isChanged: boolean
  readonly unknownOwners: readonly { readonly source: ClaimSource; readonly name: string }[]
}

/**
 * Decides who owns an organisation's repos. What could not be read counts as it was last read, and a
 * link that was made through the API is never changed.
 */
export const planOwnerSync = (
  { teams, repos }: OwnerWorkingSet,
  reading: OwnerReading,
): OwnerSyncPlan => {
  const findTeam = teamDirectory(teams, reading.orgKey)
  const managers = managersByRepo(teams)
  const plans = repos.map((repo) => {
    const read = reading.claims.get(repo.id)
    if (read) {
      const known = addClaims(repo.claims ?? {}, reading.partialClaims.get(repo.id) ?? {})
      const claims = { ...known, ...read, PERMISSION: managers.get(repo.id) ?? [] }
      return planRepo(repo, claims, findTeam)
    }
    if (repo.ownerKey === reading.orgKey) return planRepo(repo, repo.claims ?? {}, findTeam)
    // The repo was transferred, so it is no longer among the organisation's outcomes.
    const claims = reading.isComplete ? {} : (repo.claims ?? {})
    return { ...planRepo(repo, claims, findTeam), outcomes: [] }
  })
  return {
    changedClaims: plans.flatMap((plan) => plan.changedClaims),
    savedLinks: plans.flatMap((plan) => plan.savedLinks),
    removedLinks: plans.flatMap((plan) => plan.removedLinks),
    changedTeamIds: [...new Set(plans.flatMap((plan) => plan.changedTeamIds))],
    outcomes: plans.flatMap((plan) => plan.outcomes),
  }
}

/** GitHub's ids of the teams that administer or maintain each repo. */
const managersByRepo = (teams: readonly NamedTeam[]): ReadonlyMap<RepoId, readonly string[]> => {
  const managers = new Map<RepoId, string[]>()
  const links = teams.flatMap(({ link }) => link ?? [])
  for (const link of Array.sortWith(links, ({ githubId }) => githubId, Order.BigInt)) {
    for (const repoId of link.managedRepoIds) {
      managers.set(repoId, [...(managers.get(repoId) ?? []), String(link.githubId)])
    }
  }
  return managers
}

const planRepo = (repo: ClaimedRepo, claims: OwnerClaims, findTeam: FindTeam): OwnerSyncPlan => {
  const { id: repoId, fullName } = repo
  const { owners, unknownOwners } = chooseOwners(claims, findTeam)
  const stored = new Map(repo.owners.map(({ teamId, source }) => [teamId, source]))
  const savedLinks = [...owners].flatMap(([teamId, source]) =>
    stored.get(teamId) === "API" || stored.get(teamId) === source ? [] : { repoId, teamId, source },
  )
  const removedLinks = repo.owners.flatMap(({ teamId, source }) =>
    source === "API" || owners.has(teamId) ? [] : { repoId, teamId },
  )
  const addedLinks = savedLinks.filter(({ teamId }) => !stored.has(teamId))
  const isOwned = stored.size + addedLinks.length > removedLinks.length
  const isChanged = savedLinks.length + removedLinks.length > 0
  return {
    changedClaims: Equal.equals(claims, repo.claims) ? [] : [{ repoId, claims }],
    savedLinks,
    removedLinks,
    changedTeamIds: [...addedLinks, ...removedLinks].map(({ teamId }) => teamId),
    outcomes: repo.isListed ? [{ fullName, isOwned, isChanged, unknownOwners }] : [],
  }
}

const chooseOwners = (
  claims: OwnerClaims,
  findTeam: FindTeam,
): { owners: ReadonlyMap<TeamId, ClaimSource> } & Pick<RepoOutcome, "unknownOwners"> => {
  const owners = new Map<TeamId, ClaimSource>()
  const unknownOwners: RepoOutcome["unknownOwners"][number][] = []
  for (const source of CLAIM_SOURCES) {
    for (const name of claims[source] ?? []) {
      const teamId = findTeam(source, name)
      if (teamId !== undefined) owners.set(teamId, source)
      else if (source !== "PERMISSION") unknownOwners.push({ source, name })
    }
    if (owners.size > 0) break
  }
  return { owners, unknownOwners }
}
