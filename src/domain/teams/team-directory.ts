import { foldCase } from "../shared/text.ts"
import type { ClaimSource } from "./ownership.ts"
import type { TeamLink } from "./team-link.ts"
import type { TeamId, TeamSlug } from "./team.ts"

/** All that a team can be named by. */
export interface NamedTeam {
  readonly id: TeamId
  readonly slug: TeamSlug
  /** Case-folded. */
  readonly formerSlugKeys: readonly string[]
  readonly link: TeamLink | null
}

export type FindTeam = (source: ClaimSource, name: string) => TeamId | undefined

/**
 * Finds the team that a repo of the organisation names as an owner: the organisation's own team of
 * that slug on GitHub, else the team that has the slug in the catalog, else the one that had it last.
 */
export const teamDirectory = (teams: readonly NamedTeam[], orgKey: string): FindTeam => {
  const byGitHubId = new Map(teams.map((team) => [team.link && String(team.link.githubId), team]))
  // A later entry replaces an earlier one.
  const bySlugKey = new Map([
    ...teams.flatMap((team) => team.formerSlugKeys.map((key) => [key, team] as const)),
    ...teams.map((team) => [foldCase(team.slug), team] as const),
  ])
  const byGitHubName = new Map(
    teams.map((team) => [team.link && `${team.link.orgKey}/${team.link.githubSlugKey}`, team]),
  )

  return (source, name) => {
    if (source === "PERMISSION") return byGitHubId.get(name)?.id
    const { org, namespace, slug } = parseOwner(source, foldCase(name.trim())) ?? {}
    if (slug === undefined) return undefined
    const team =
      byGitHubName.get(`${org ?? namespace ?? orgKey}/${slug}`) ??
      byGitHubName.get(`${org ?? orgKey}/${slug}`) ??
      // Sync puts the organisation before a slug that another team has.
      bySlugKey.get(`${org ?? orgKey}.${slug}`) ??
      bySlugKey.get(slug)
    const isOfNamedOrg = org === undefined || org === (team?.link?.orgKey ?? orgKey)
    return isOfNamedOrg ? team?.id : undefined
  }
}

interface OwnerName {
  /** From `@org/slug`. */
  readonly org?: string
  /** From `namespace/slug`. It may be an organisation, or mean something only to Backstage. */
  readonly namespace?: string
  readonly slug?: string
}

/** Undefined for what is no team, such as a user. */
const parseOwner = (source: ClaimSource, name: string): OwnerName | undefined =>
  source === "CODEOWNERS" || name.startsWith("@")
    ? /^@(?<org>[^/]+)\/(?<slug>[^/]+)$/.exec(name)?.groups
    : /^(?:group:)?(?:(?<namespace>[^:/]+)\/)?(?<slug>[^:/]+)$/.exec(name)?.groups
