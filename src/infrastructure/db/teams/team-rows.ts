import { sql } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { MemberDraft, TeamDraft } from "../../../domain/teams/team-draft.ts"
import type { MemberId, Team, TeamId, TeamMember } from "../../../domain/teams/team.ts"
import { subquery } from "../sql.ts"
import { members, offices, teamRepos, teams } from "./team-tables.ts"

// Ids are cast to text inside JSON, where a number above 2^53 would be rounded.

type MemberJson = Omit<TeamMember, "id" | "teamId"> & Record<"id" | "teamId", string>

const memberJson = sql`json_build_object(
  'id', ${members.id}::text, 'teamId', ${members.teamId}::text, 'name', ${members.name},
  'email', ${members.email}, 'githubLogin', ${members.githubLogin},
  'office', (
    select json_build_object('street', ${offices.street}, 'city', ${offices.city},
      'state', ${offices.state}, 'country', ${offices.country})
    from ${offices} where ${offices.memberId} = ${members.id}))`

const toMember = (json: MemberJson): TeamMember => ({
  ...json,
  id: BigInt(json.id) as MemberId,
  teamId: BigInt(json.teamId) as TeamId,
})

/** Selecting this from `members` yields a `TeamMember`. */
export const memberColumn = subquery(memberJson).mapWith(toMember)

/** Selecting these yields a `Team` from one statement, and so never one that is half-written. */
export const teamColumns = {
  id: teams.id,
  version: teams.version,
  slug: teams.slug,
  name: teams.name,
  description: teams.description,
  members: subquery(
    sql`select coalesce(json_agg(${memberJson} order by ${members.position}), '[]')
      from ${members} where ${members.teamId} = ${teams.id}`,
  ).mapWith((json: MemberJson[]) => json.map(toMember)),
  repoIds: sql<null>`null`,
} satisfies Record<keyof Team, unknown>

export const teamColumnsWithRepoIds = {
  ...teamColumns,
  repoIds: subquery(
    sql`select coalesce(json_agg(${teamRepos.repoId}::text order by ${teamRepos.repoId}), '[]')
      from ${teamRepos} where ${teamRepos.teamId} = ${teams.id}`,
  ).mapWith((ids: string[]) => ids.map((id) => BigInt(id) as RepoId)),
}

export const toTeamRow = (
  { id, slug, name, description }: TeamDraft,
  version: number,
): typeof teams.$inferInsert => ({ id, version, slug, name, description, slugKey: foldCase(slug) })

export const toMemberRow = (
  teamId: TeamId,
  { name, email, githubLogin }: MemberDraft,
  position: number,
): typeof members.$inferInsert => ({
  teamId,
  position,
  name,
  email,
  githubLogin,
  nameKey: foldCase(name),
  emailKey: foldCase(email),
})
