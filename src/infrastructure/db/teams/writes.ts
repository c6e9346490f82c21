import { and, eq, not, or, sql } from "drizzle-orm"
import { Equal, Result } from "effect"
import { foldCase } from "../../../domain/shared/text.ts"
import type { TeamKeys } from "../../../domain/teams/team-repository.ts"
import type { TeamRevision, TeamWorkingSet } from "../../../domain/teams/team-revision.ts"
import type { Team, TeamId } from "../../../domain/teams/team.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { asOnlyWriter } from "../query/locks.ts"
import { isAnyOf, onlyRow, selectRows, takeNewRow } from "../query/sql.ts"
import { rangeValues, shapeOf, teamColumns, toMemberRows, toOfficeRows, toTeamRow } from "./rows.ts"
import { members, offices, teamRepos, teams } from "./tables.ts"
import type { TeamSelection, TeamView } from "../../../domain/teams/team-view.ts"
import { statement } from "../query/statement.ts"
import { teamsByIds } from "./reads.ts"

/** Loads a working set, lets `edit` decide on a revision, and stores that. */
export const reviseTeam = <E>(
  drizzle: Drizzle,
  keys: TeamKeys,
  edit: (workingSet: TeamWorkingSet) => Result.Result<TeamRevision, E>,
  selection: TeamSelection | undefined,
): Promise<Result.Result<TeamView, E>> =>
  asOnlyWriter(drizzle, "teamWrites", async (transaction) => {
    const knownRepoIds = await lockRepos(transaction, keys.repoIds ?? [])
    const stored = await byIdOrSlug(transaction, {
      id: keys.id ?? null,
      slugKey: foldCase(keys.slug),
    })
    const revision = edit({ teams: stored, knownRepoIds })
    if (Result.isFailure(revision)) return Result.fail(revision.failure)

    const before = stored.find(({ id }) => id === revision.success.id)
    const id = await store(transaction, before, revision.success)
    const saved = await teamsByIds(shapeOf(selection))(transaction, {
      keys: [id],
      ...rangeValues(selection),
    })
    return Result.succeed(onlyRow(saved).item)
  })

const byIdOrSlug = statement(teamColumns, (select) =>
  select
    .from(teams)
    .where(or(eq(teams.id, sql.placeholder("id")), eq(teams.slugKey, sql.placeholder("slugKey")))),
)

/** Resolves to the deleted row, or to none if there was no such team. */
export const deleteTeam = (drizzle: Drizzle, id: TeamId): Promise<unknown[]> =>
  asOnlyWriter(drizzle, "teamWrites", (transaction) =>
    transaction.delete(teams).where(eq(teams.id, id)).returning({ id: teams.id }),
  )

const store = async (
  transaction: Drizzle,
  before: Team | undefined,
  after: TeamRevision,
): Promise<TeamId> => {
  const { id } = onlyRow(
    await transaction
      .insert(teams)
      .values(toTeamRow(after))
      .onConflictDoUpdate({ target: teams.id, set: takeNewRow(teams) })
      .returning({ id: teams.id }),
  )

  if (!Equal.equals(before?.members ?? [], after.members)) {
    await transaction.delete(members).where(eq(members.teamId, id))
    if (after.members.length > 0) {
      const rows = await transaction.insert(members).values(toMemberRows(id, after)).returning()
      await transaction.insert(offices).select(selectRows(offices, toOfficeRows(after, rows)))
    }
  }

  if (!Equal.equals(before?.repoIds ?? [], after.repoIds)) {
    const isDropped = not(isAnyOf(teamRepos.repoId, after.repoIds))
    await transaction.delete(teamRepos).where(and(eq(teamRepos.teamId, id), isDropped))
    // A link that was already there is not written again: its repo may have been erased since.
    const linked = new Set(before?.repoIds)
    const added = after.repoIds.flatMap((repoId) =>
      linked.has(repoId) ? [] : { teamId: id, repoId },
    )
    await transaction.insert(teamRepos).select(selectRows(teamRepos, added))
  }

  return id
}
