import { eq, sql } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { Email } from "../../../domain/teams/email.ts"
import type { MemberDraft, TeamDraft } from "../../../domain/teams/team-draft.ts"
import type { MemberId, Team, TeamId, TeamMember } from "../../../domain/teams/team.ts"
import { subquery } from "../query/sql.ts"
import { members, offices, teamRepos, teams } from "./tables.ts"

// Ids are cast to text inside JSON, where a number above 2^53 would be rounded.

type Nullable = string | null

/** An array, since PostgreSQL takes several times as long to build an object. */
type MemberJson = [
  id: string,
  teamId: string,
  name: string,
  email: Email,
  githubLogin: Nullable,
  street: Nullable,
  city: Nullable,
  state: Nullable,
  country: Nullable,
]

const memberValues = sql`array[${members.id}::text, ${members.teamId}::text, ${members.name}, ${members.email},
  ${members.githubLogin}, ${offices.street}, ${offices.city}, ${offices.state}, ${offices.country}]`

const toMember = ([
  id,
  teamId,
  name,
  email,
  githubLogin,
  street,
  city,
  state,
  country,
]: MemberJson): TeamMember => ({
  id: BigInt(id) as MemberId,
  teamId: BigInt(teamId) as TeamId,
  name,
  email,
  githubLogin,
  office: street === null || city === null ? null : { street, city, state, country },
})

export const isMembersOffice = eq(offices.memberId, members.id)

/** Selecting this from `members`, with `offices` joined, yields a `TeamMember`. */
export const memberColumn = sql`to_json(${memberValues})`.mapWith(toMember)

/** Selecting these yields a `Team` from one statement, and so never one that is half-written. */
export const teamColumns = {
  id: teams.id,
  version: teams.version,
  slug: teams.slug,
  name: teams.name,
  description: teams.description,
  members: subquery(
    sql`select coalesce(json_agg(${memberValues} order by ${members.position}), '[]')
      from ${members} left join ${offices} on ${isMembersOffice}
      where ${members.teamId} = ${teams.id}`,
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
