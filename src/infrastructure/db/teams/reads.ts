import { and, count, eq, inArray, like, or, type SQL, sql } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { MemberFilter } from "../../../domain/teams/member-filter.ts"
import type {
  MemberSelection,
  MemberView,
  TeamSelection,
  TeamView,
} from "../../../domain/teams/team-view.ts"
import type { TeamId } from "../../../domain/teams/team.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { Computed } from "../query/fields.ts"
import { containing, ifSet, isAnyKey, isAnyOf, onlyRow, subquery } from "../query/sql.ts"
import { type Params, statement, statementsByShape } from "../query/statement.ts"
import { selectedMemberColumns, selectedTeamColumns, toRepoIds } from "./rows.ts"
import { formerSlugs, loginKey, members, teamRepos, teams } from "./tables.ts"

/** Loads what each of the keys leads to. */
export type LoadByKeys<Key, Item = TeamView> = (
  db: Drizzle,
  keys: readonly Key[],
  selection: TeamSelection | undefined,
) => Promise<{ key: Key; item: Item }[]>

export const loadByIds: LoadByKeys<TeamId> = (db, ids, selection) =>
  db
    .select({ key: teams.id, item: selectedTeamColumns(selection) })
    .from(teams)
    .where(isAnyOf(teams.id, ids))

export const loadBySlugs: LoadByKeys<string> = (db, slugKeys, selection) =>
  db
    .select({ key: teams.slugKey, item: selectedTeamColumns(selection) })
    .from(teams)
    .where(isAnyOf(teams.slugKey, slugKeys))

export const loadByFormerSlugs: LoadByKeys<string> = (db, slugKeys, selection) =>
  db
    .select({ key: formerSlugs.slugKey, item: selectedTeamColumns(selection) })
    .from(teams)
    .innerJoin(formerSlugs, eq(formerSlugs.teamId, teams.id))
    .where(isAnyOf(formerSlugs.slugKey, slugKeys))

export const loadFormerSlugs = (
  db: Drizzle,
  ids: readonly TeamId[],
): Promise<{ key: TeamId; item: string }[]> =>
  db
    .select({ key: formerSlugs.teamId, item: formerSlugs.slugKey })
    .from(formerSlugs)
    .where(isAnyOf(formerSlugs.teamId, ids))
    .orderBy(formerSlugs.slugKey)

/** Gives one row for each team and source, however many of the repos it owns. */
export const teamsByRepoIds = statementsByShape((selection: TeamSelection | undefined) => {
  const owned = new Computed(sql`array_agg(${teamRepos.repoId}::text)`, toRepoIds)
  return statement(
    { owned, source: teamRepos.source, team: selectedTeamColumns(selection) },
    (select, { keys }: Params<{ keys: readonly RepoId[] }>) =>
      select
        .from(teams)
        .innerJoin(teamRepos, eq(teamRepos.teamId, teams.id))
        .where(isAnyKey(teamRepos.repoId, keys))
        .groupBy(teams.id, teamRepos.source)
        .orderBy(teams.slugKey),
  )
})

export const loadWithMember = (
  db: Drizzle,
  {
    email,
    githubLogin,
  }: { readonly email?: string | undefined; readonly githubLogin?: string | undefined },
  selection: TeamSelection | undefined,
): Promise<TeamView[]> => {
  const isPerson = or(
    ifSet(email, (address) => eq(members.emailKey, foldCase(address))),
    ifSet(githubLogin, (login) => eq(loginKey(members.githubLogin), loginKey(sql`${login}::text`))),
  )
  const teamIds = subquery
    .select({ id: members.teamId })
    .from(members)
    .where(isPerson ?? sql`false`)
  return db
    .select(selectedTeamColumns(selection))
    .from(teams)
    .where(inArray(teams.id, teamIds))
    .orderBy(teams.slugKey)
}

export const loadTeamPage = (
  db: Drizzle,
  { offset, limit }: PageRange,
  selection: TeamSelection | undefined,
): Promise<TeamView[]> => {
  // The page is cut first, since PostgreSQL would also gather the members of each team that it skips.
  const ids = subquery
    .select({ id: teams.id })
    .from(teams)
    .orderBy(teams.slugKey)
    .limit(limit)
    .offset(offset)
  return db
    .select(selectedTeamColumns(selection))
    .from(teams)
    .where(inArray(teams.id, ids))
    .orderBy(teams.slugKey)
}

export const countTeams = async (db: Drizzle): Promise<number> =>
  onlyRow(await db.select({ count: count() }).from(teams)).count

export const loadMemberPage = (
  db: Drizzle,
  filter: MemberFilter,
  { offset, limit }: PageRange,
  fields: MemberSelection,
): Promise<MemberView[]> => {
  const byName = [members.nameKey, members.id]
  const ids = subquery
    .select({ id: members.id })
    .from(members)
    .where(matches(filter))
    .orderBy(...byName)
    .limit(limit)
    .offset(offset)
  return db
    .select(selectedMemberColumns(fields))
    .from(members)
    .where(inArray(members.id, ids))
    .orderBy(...byName)
}

export const countMembers = async (db: Drizzle, filter: MemberFilter): Promise<number> =>
  onlyRow(await db.select({ count: count() }).from(members).where(matches(filter))).count

const matches = ({ namePart, email }: MemberFilter): SQL | undefined =>
  and(
    ifSet(namePart, (part) => like(members.nameKey, containing(part))),
    ifSet(email, (key) => eq(members.emailKey, key)),
  )
