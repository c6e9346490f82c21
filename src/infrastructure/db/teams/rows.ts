import { eq, sql } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { Email } from "../../../domain/teams/email.ts"
import type { TeamRevision } from "../../../domain/teams/team-revision.ts"
import type { Address, MemberId, Team, TeamId, TeamMember } from "../../../domain/teams/team.ts"
import { subquery } from "../query/sql.ts"
import { members, offices, teamRepos, teams } from "./tables.ts"

// Ids are cast to text inside JSON, where a number above 2^53 would be rounded.

type TeamRow = typeof teams.$inferInsert
type MemberRow = typeof members.$inferInsert
type OfficeRow = typeof offices.$inferSelect

type Nullable = string | null

/** A member travels as an array, since PostgreSQL takes several times as long to build an object. */
type MemberJson = [id: string, teamId: string, name: string, Email, login: Nullable, ...OfficeJson]
type OfficeJson = [street: Nullable, city: Nullable, state: Nullable, country: Nullable]

const memberValues = sql`array[${members.id}::text, ${members.teamId}::text, ${members.name}, ${members.email},
  ${members.githubLogin}, ${offices.street}, ${offices.city}, ${offices.state}, ${offices.country}]`

const toMember = ([id, teamId, name, email, githubLogin, ...office]: MemberJson): TeamMember => ({
  id: BigInt(id) as MemberId,
  teamId: BigInt(teamId) as TeamId,
  name,
  email,
  githubLogin,
  office: toOffice(office),
})

const toOffice = ([street, city, state, country]: OfficeJson): Address | null =>
  street === null || city === null ? null : { street, city, state, country }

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

export const toTeamRow = ({ members, repoIds, ...team }: TeamRevision): TeamRow => ({
  ...team,
  slugKey: foldCase(team.slug),
})

export const toMemberRows = (teamId: TeamId, team: TeamRevision): MemberRow[] =>
  team.members.map(({ office, ...member }, position) => ({
    ...member,
    teamId,
    position,
    nameKey: foldCase(member.name),
    emailKey: foldCase(member.email),
  }))

export const toOfficeRows = (
  team: TeamRevision,
  stored: (typeof members.$inferSelect)[],
): OfficeRow[] =>
  stored.flatMap(({ id, position }) => {
    const office = team.members[position]?.office
    return office ? [{ memberId: id, ...office }] : []
  })
