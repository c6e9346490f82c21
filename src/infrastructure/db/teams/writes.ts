import { and, eq, not } from "drizzle-orm"
import { Result } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import {
  type MemberDraft,
  refusalOf,
  type TeamDraft,
  type TeamFacts,
  type TeamRefusal,
} from "../../../domain/teams/team-draft.ts"
import type { Team, TeamId } from "../../../domain/teams/team.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import type { Drizzle } from "../query/database.ts"
import { asOnlyWriter } from "../query/locks.ts"
import { isAnyOf, onlyRow, selectRows, takeNewRow } from "../query/sql.ts"
import { teamColumnsWithRepoIds, toMemberRow, toTeamRow } from "./rows.ts"
import { members, offices, teamRepos, teams } from "./tables.ts"

export const saveTeam = (
  drizzle: Drizzle,
  draft: TeamDraft,
): Promise<Result.Result<Team, TeamRefusal>> =>
  asOnlyWriter(drizzle, "teamWrites", async (transaction) => {
    const facts = await readFacts(transaction, draft)
    const refusal = refusalOf(draft, facts)
    if (refusal) return Result.fail(refusal)

    const { id } = onlyRow(
      await transaction
        .insert(teams)
        .values(toTeamRow(draft, (facts.storedVersion ?? 0) + 1))
        .onConflictDoUpdate({ target: teams.id, set: takeNewRow(teams) })
        .returning({ id: teams.id }),
    )
    if (draft.members) await replaceMembers(transaction, id, draft.members)
    if (draft.repoIds) await replaceLinks(transaction, id, draft.repoIds)
    return Result.succeed(
      onlyRow(await transaction.select(teamColumnsWithRepoIds).from(teams).where(eq(teams.id, id))),
    )
  })

/** Resolves to whether there was such a team. */
export const deleteTeam = (drizzle: Drizzle, id: TeamId): Promise<boolean> =>
  asOnlyWriter(drizzle, "teamWrites", async (transaction) => {
    const deleted = await transaction
      .delete(teams)
      .where(eq(teams.id, id))
      .returning({ id: teams.id })
    return deleted.length > 0
  })

const readFacts = async (transaction: Drizzle, draft: TeamDraft): Promise<TeamFacts> => {
  const [stored] = draft.id
    ? await transaction.select().from(teams).where(eq(teams.id, draft.id))
    : []
  const [holder] = await transaction
    .select()
    .from(teams)
    .where(eq(teams.slugKey, foldCase(draft.slug)))
  return {
    storedVersion: stored?.version,
    slugHolder: holder?.id,
    knownRepoIds: await lockRepos(transaction, draft.repoIds ?? []),
  }
}

/** Members are matched by email and updated in place, which is what keeps their ids. */
const replaceMembers = async (
  transaction: Drizzle,
  teamId: TeamId,
  drafts: readonly MemberDraft[],
): Promise<void> => {
  const rows = drafts.map((draft, position) => toMemberRow(teamId, draft, position))
  const isStaying = isAnyOf(
    members.emailKey,
    rows.map((row) => row.emailKey),
  )
  await transaction.delete(members).where(and(eq(members.teamId, teamId), not(isStaying)))
  if (rows.length === 0) return

  const saved = await transaction
    .insert(members)
    .values(rows)
    .onConflictDoUpdate({ target: [members.teamId, members.emailKey], set: takeNewRow(members) })
    .returning({ id: members.id, position: members.position })
  const officeRows = saved.flatMap(({ id, position }) => {
    const office = drafts[position]?.office
    return office ? [{ memberId: id, ...office }] : []
  })
  await transaction.delete(offices).where(
    isAnyOf(
      offices.memberId,
      saved.map(({ id }) => id),
    ),
  )
  await transaction.insert(offices).select(selectRows(offices, officeRows))
}

const replaceLinks = async (
  transaction: Drizzle,
  teamId: TeamId,
  repoIds: readonly RepoId[],
): Promise<void> => {
  await transaction
    .delete(teamRepos)
    .where(and(eq(teamRepos.teamId, teamId), not(isAnyOf(teamRepos.repoId, repoIds))))
  const links = repoIds.map((repoId) => ({ teamId, repoId }))
  await transaction.insert(teamRepos).select(selectRows(teamRepos, links)).onConflictDoNothing()
}
