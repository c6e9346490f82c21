import { sql } from "drizzle-orm"
import { Array, Equal } from "effect"
import { foldCase } from "../../../domain/shared/text.ts"
import type { TeamRevision } from "../../../domain/teams/team-revision.ts"
import type { Team, TeamId } from "../../../domain/teams/team.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf, onlyRow, selectRows, takeNewRow } from "../query/sql.ts"
import { toMemberRows, toOfficeRows, toTeamRow } from "./rows.ts"
import { formerSlugs, members, offices, teams } from "./tables.ts"

export interface TeamWrite {
  readonly before: Team | undefined
  readonly after: TeamRevision
}

type WithId<Change> = Change & { readonly id: TeamId }

/** A statement takes at most 65,534 parameters. */
const ROWS_PER_INSERT = 1000

/** Writes teams with their members, but not their repos. Resolves to the changes with their ids. */
export const storeTeams = async <Change extends TeamWrite>(
  transaction: Drizzle,
  changes: readonly Change[],
): Promise<WithId<Change>[]> => {
  await retireSlugs(transaction, changes.filter(hasNewSlug))
  const stored: WithId<Change>[] = []
  for (const chunk of Array.chunksOf(changes, ROWS_PER_INSERT)) {
    const rows = await transaction
      .insert(teams)
      .values(chunk.map(({ after }) => toTeamRow(after)))
      .onConflictDoUpdate({ target: teams.id, set: takeNewRow(teams) })
      .returning({ id: teams.id, slug: teams.slug })
    for (const change of chunk) {
      const { id } = onlyRow(rows.filter(({ slug }) => slug === change.after.slug))
      stored.push({ ...change, id })
    }
  }
  await replaceMembers(
    transaction,
    stored.filter(({ before, after }) => !Equal.equals(before?.members ?? [], after.members)),
  )
  return stored
}

const hasNewSlug = ({ before, after }: TeamWrite): boolean =>
  before === undefined || foldCase(before.slug) !== foldCase(after.slug)

/** Frees the old slugs, so that two teams can swap theirs, and keeps those that no team takes. */
const retireSlugs = async (transaction: Drizzle, changes: readonly TeamWrite[]): Promise<void> => {
  if (changes.length === 0) return
  const retired = changes.flatMap(({ before }) =>
    before ? { slugKey: foldCase(before.slug), teamId: before.id } : [],
  )
  if (retired.length > 0) {
    const ids = retired.map(({ teamId }) => teamId)
    // No slug has a space.
    const placeholder = sql`' ' || ${teams.id}`
    await transaction.update(teams).set({ slugKey: placeholder }).where(isAnyOf(teams.id, ids))
    await transaction
      .insert(formerSlugs)
      .select(selectRows(formerSlugs, retired))
      .onConflictDoUpdate({ target: formerSlugs.slugKey, set: takeNewRow(formerSlugs) })
  }
  const taken = changes.map(({ after }) => foldCase(after.slug))
  await transaction.delete(formerSlugs).where(isAnyOf(formerSlugs.slugKey, taken))
}

const replaceMembers = async (
  transaction: Drizzle,
  changes: readonly WithId<TeamWrite>[],
): Promise<void> => {
  if (changes.length === 0) return
  const revisions = new Map(changes.map(({ id, after }) => [id, after]))
  await transaction.delete(members).where(isAnyOf(members.teamId, [...revisions.keys()]))
  const rows = changes.flatMap(({ id, after }) => toMemberRows(id, after))
  for (const chunk of Array.chunksOf(rows, ROWS_PER_INSERT)) {
    const stored = await transaction
      .insert(members)
      .values(chunk)
      .returning({ id: members.id, teamId: members.teamId, position: members.position })
    await transaction.insert(offices).select(selectRows(offices, toOfficeRows(revisions, stored)))
  }
}
