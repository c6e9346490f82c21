import { eq, or, sql } from "drizzle-orm"
import type { MemberFilter } from "../../../domain/teams/member-filter.ts"
import type { MemberSelection } from "../../../domain/teams/team-view.ts"
import { condition, type Conditions } from "../query/condition.ts"
import { Computed } from "../query/fields.ts"
import { type Keyset, sortedList } from "../query/list.ts"
import { containing, ifSet, isAnyKey } from "../query/sql.ts"
import { statement, statementsByShape } from "../query/statement.ts"
import { selectedMemberColumns, selectedTeamColumns, type TeamShape, toRepoIds } from "./rows.ts"
import { formerSlugs, loginKey, members, teamRepos, teams } from "./tables.ts"

export const teamsByIds = statementsByShape((shape: TeamShape) =>
  statement({ key: teams.id, item: selectedTeamColumns(shape) }, (select) =>
    select.from(teams).where(isAnyKey(teams.id)),
  ),
)

export const teamsBySlugs = statementsByShape((shape: TeamShape) =>
  statement({ key: teams.slugKey, item: selectedTeamColumns(shape) }, (select) =>
    select.from(teams).where(isAnyKey(teams.slugKey)),
  ),
)

export const teamsByFormerSlugs = statementsByShape((shape: TeamShape) =>
  statement({ key: formerSlugs.slugKey, item: selectedTeamColumns(shape) }, (select) =>
    select
      .from(teams)
      .innerJoin(formerSlugs, eq(formerSlugs.teamId, teams.id))
      .where(isAnyKey(formerSlugs.slugKey)),
  ),
)

export const formerSlugsByTeamIds = statement(
  { key: formerSlugs.teamId, item: formerSlugs.slugKey },
  (select) =>
    select.from(formerSlugs).where(isAnyKey(formerSlugs.teamId)).orderBy(formerSlugs.slugKey),
)

/** Gives one row for each team and source, however many of the repos it owns. */
export const teamsByRepoIds = statementsByShape((shape: TeamShape) => {
  const owned = new Computed(sql`array_agg(${teamRepos.repoId}::text)`, toRepoIds)
  return statement(
    { owned, source: teamRepos.source, team: selectedTeamColumns(shape) },
    (select) =>
      select
        .from(teams)
        .innerJoin(teamRepos, eq(teamRepos.teamId, teams.id))
        .where(isAnyKey(teamRepos.repoId))
        .groupBy(teams.id, teamRepos.source)
        .orderBy(teams.slugKey),
  )
})

export const teamsWithMember = statementsByShape((shape: TeamShape) => {
  const isPerson = or(
    eq(members.emailKey, sql.placeholder("emailKey")),
    eq(loginKey(members.githubLogin), loginKey(sql`${sql.placeholder("login")}::text`)),
  )
  return statement(selectedTeamColumns(shape), (select) =>
    select
      .from(teams)
      .where(sql`${teams.id} in (select ${members.teamId} from ${members} where ${isPerson})`)
      .orderBy(teams.slugKey),
  )
})

const BY_SLUG: Keyset = { keys: [teams.slugKey], isDescending: false }

export const teamList = sortedList((shape: TeamShape, { from }) =>
  statement(selectedTeamColumns(shape), from(teams, BY_SLUG)),
)

const BY_NAME: Keyset = { keys: [members.nameKey, members.id], isDescending: false }

export const memberList = sortedList((fields: MemberSelection, { from }) =>
  statement(selectedMemberColumns(fields), from(members, BY_NAME)),
)

export const memberConditions = ({ namePart, email }: MemberFilter): Conditions => [
  ifSet(namePart, (part) => hasNameLike(containing(part))),
  ifSet(email, hasEmail),
]

const hasNameLike = condition<[string]>((pattern) => sql`${members.nameKey} like ${pattern}`)
const hasEmail = condition<[string]>((key) => eq(members.emailKey, key))
