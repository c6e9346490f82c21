import { getTableColumns, sql } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { TeamRevision } from "../../../domain/teams/team-revision.ts"
import type { MemberSelection, RepoWindow, TeamSelection } from "../../../domain/teams/team-view.ts"
import type { Address, GitHubTeamId, Team, TeamId, TeamMember } from "../../../domain/teams/team.ts"
import { repos } from "../catalog/tables.ts"
import { unionOf } from "../query/batched.ts"
import { Computed, nestedRows, only, type RowOf } from "../query/fields.ts"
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

const offset = sql`${sql.placeholder("repoOffset")}::bigint`

/** An array's subscripts are `int`, so both ends of the range are capped. */
const repoWindow = new Computed(
  sql`(select json_build_object('offset', ${offset}, 'totalCount', count(*), 'ids',
      (array_agg(${repos.id}::text order by ${repos.createdAt} desc, ${repos.id} desc))
        [least(${offset} + 1, 2e9) : least(${offset} + ${sql.placeholder("repoLimit")}::bigint, 2e9)])
    from ${teamRepos} join ${repos} on ${repos.id} = ${teamRepos.repoId} and ${repos.goneAt} is null
    where ${teamRepos.teamId} = ${teams.id})`,
  (json: Omit<RepoWindow, "ids"> & { ids: string[] | null }): RepoWindow => ({
    ...json,
    ids: toRepoIds(json.ids),
  }),
)

/** What of a selection decides the SQL text. Its range is passed as `rangeValues`. */
export type TeamShape =
  (Omit<TeamSelection, "repoRange"> & { readonly hasRepoRange: boolean }) | undefined

/** The shape that satisfies all the selections. */
export const shapeOf = (...selections: (TeamSelection | undefined)[]): TeamShape => {
  const fields = unionOf(selections.map((each) => each?.fields))
  const memberFields = unionOf(selections.map((each) => each?.memberFields))
  return fields && { fields, memberFields, hasRepoRange: selections[0]?.repoRange !== undefined }
}

export const rangeValues = (selection: TeamSelection | undefined): Record<string, unknown> => ({
  repoOffset: selection?.repoRange?.offset,
  repoLimit: selection?.repoRange?.limit,
})

export const selectedTeamColumns = (shape: TeamShape): typeof teamColumns =>
  shape
    ? {
        ...only({ ...teamColumns, members: membersColumn(shape.memberFields) }, [
          "id",
          "slug",
          ...shape.fields,
        ]),
        ...(shape.hasRepoRange && { repoWindow }),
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
