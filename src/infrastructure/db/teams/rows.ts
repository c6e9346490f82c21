import { and, eq, getTableColumns, isNull, sql } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { TeamRevision } from "../../../domain/teams/team-revision.ts"
import type {
  MemberSelection,
  RepoRange,
  RepoWindow,
  TeamSelection,
} from "../../../domain/teams/team-view.ts"
import type { Address, GitHubTeamId, Team, TeamId, TeamMember } from "../../../domain/teams/team.ts"
import { repos } from "../catalog/tables.ts"
import { unionOf } from "../query/batched.ts"
import { Computed, nestedRows, only, type RowOf } from "../query/fields.ts"
import { subquery } from "../query/sql.ts"
import { members, offices, teamLinks, teamRepos, teams } from "./tables.ts"

type TeamRow = typeof teams.$inferInsert
type MemberRow = typeof members.$inferInsert
type OfficeRow = typeof offices.$inferSelect

const { position, nameKey, emailKey, ...ownMemberColumns } = getTableColumns(members)

const memberColumns = {
  ...ownMemberColumns,
  office: new Computed(
    sql`(select (to_jsonb(${offices}) - 'member_id')::text from ${offices} where ${offices.memberId} = ${members.id})`,
    (json: string) => JSON.parse(json) as Address | null,
  ),
} satisfies Record<keyof TeamMember, unknown>

export const selectedMemberColumns = (fields: MemberSelection): typeof memberColumns =>
  only(memberColumns, fields && ["teamId", ...fields])

const { slugKey, ...ownTeamColumns } = getTableColumns(teams)

const membersColumn = (fields: MemberSelection): Computed<RowOf<typeof memberColumns>[]> =>
  nestedRows(
    selectedMemberColumns(fields),
    sql`${members} where ${members.teamId} = ${teams.id}`,
    position,
  )

export const toRepoIds = (ids: readonly string[] | null): RepoId[] =>
  (ids ?? []).map((id) => BigInt(id) as RepoId)

/** Selecting these yields a `Team` from one statement, and so never one that is half-written. */
export const teamColumns = {
  ...ownTeamColumns,
  githubId: new Computed(
    sql`(select ${teamLinks.githubId}::text from ${teamLinks} where ${teamLinks.teamId} = ${teams.id})`,
    (id: string) => BigInt(id) as GitHubTeamId | null,
  ),
  members: membersColumn(undefined),
  repoIds: new Computed(
    sql`array(select ${teamRepos.repoId}::text from ${teamRepos}
      where ${teamRepos.teamId} = ${teams.id} order by ${teamRepos.repoId})`,
    toRepoIds,
  ),
} satisfies Record<keyof Team, unknown>

/** An array's subscripts are `int`, so both ends of the range are capped. */
const repoWindowColumn = ({ offset, limit }: RepoRange): Computed<RepoWindow> => {
  const ids = sql`(array_agg(${repos.id}::text order by ${repos.createdAt} desc, ${repos.id} desc))
    [least(${offset}::bigint + 1, 2e9) : least(${offset + limit}::bigint, 2e9)]`
  return new Computed(
    subquery
      .select({ json: sql`json_build_object('totalCount', count(*), 'ids', ${ids})` })
      .from(teamRepos)
      .innerJoin(repos, and(eq(repos.id, teamRepos.repoId), isNull(repos.goneAt)))
      .where(eq(teamRepos.teamId, teams.id)),
    (json: { totalCount: number; ids: string[] | null }) => ({
      offset,
      totalCount: json.totalCount,
      ids: toRepoIds(json.ids),
    }),
  )
}

/** The selection that satisfies all of these, which must have the same range of repos. */
export const mergeSelections = (
  selections: readonly (TeamSelection | undefined)[],
): TeamSelection | undefined => {
  const fields = unionOf(selections.map((each) => each?.fields))
  const memberFields = unionOf(selections.map((each) => each?.memberFields))
  return fields && { fields, memberFields, repoRange: selections[0]?.repoRange }
}

export const selectedTeamColumns = (selection: TeamSelection | undefined): typeof teamColumns =>
  selection
    ? {
        ...only({ ...teamColumns, members: membersColumn(selection.memberFields) }, [
          "id",
          "slug",
          ...selection.fields,
        ]),
        ...(selection.repoRange && { repoWindow: repoWindowColumn(selection.repoRange) }),
      }
    : teamColumns

export const toTeamRow = ({
  members,
  repoIds,
  claimedRepoIds,
  ...team
}: TeamRevision): TeamRow => ({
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
  revisions: ReadonlyMap<TeamId, TeamRevision>,
  stored: readonly Pick<typeof members.$inferSelect, "id" | "teamId" | "position">[],
): OfficeRow[] =>
  stored.flatMap(({ id, teamId, position }) => {
    const office = revisions.get(teamId)?.members[position]?.office
    return office ? [{ memberId: id, ...office }] : []
  })
