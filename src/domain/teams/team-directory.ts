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
    const { org, slug } = parseOwner(source, foldCase(name.trim())) ?? {}
    if (slug === undefined) return undefined
    const team = byGitHubName.get(`${org ?? orgKey}/${slug}`) ?? bySlugKey.get(slug)
    const isOfNamedOrg = org === undefined || org === (team?.link?.orgKey ?? orgKey)
    return isOfNamedOrg ? team?.id : undefined
  }
}

/** Undefined for what is no team, such as a user or an address. */
const parseOwner = (
  source: ClaimSource,
  name: string,
): { readonly org?: string; readonly slug?: string } | undefined =>
  source === "CODEOWNERS" || name.startsWith("@")
    ? /^@(?<org>[^/]+)\/(?<slug>[^/]+)$/.exec(name)?.groups
    : // What precedes a slash may be a namespace of Backstage's, which says nothing of GitHub.
      /^(?:group:)?(?:[^:/]+\/)?(?<slug>[^:/]+)$/.exec(name)?.groups
