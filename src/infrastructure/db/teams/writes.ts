import { and, eq, ne, or, sql } from "drizzle-orm"
import { Result } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { teamNoticesOf } from "../../../domain/teams/team-change.ts"
import type { TeamKeys } from "../../../domain/teams/team-repository.ts"
import type { TeamRevision, TeamWorkingSet } from "../../../domain/teams/team-revision.ts"
import type { TeamSelection, TeamView } from "../../../domain/teams/team-view.ts"
import type { Team, TeamId } from "../../../domain/teams/team.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { withAdvisoryLock } from "../query/locks.ts"
import { ifSet, isAnyOf, onlyRow, selectRows } from "../query/sql.ts"
import { teamChannel } from "./channel.ts"
import { teamColumns } from "./rows.ts"
import { teamRepos, teams } from "./tables.ts"
import { loadByIds } from "./reads.ts"
import { storeTeams } from "./store-teams.ts"

/** Loads a working set, lets `edit` decide on a revision, and stores that. */
export const reviseTeam = <E>(
  drizzle: Drizzle,
  keys: TeamKeys,
  edit: (workingSet: TeamWorkingSet) => Result.Result<TeamRevision, E>,
  selection: TeamSelection | undefined,
): Promise<Result.Result<TeamView, E>> =>
  withAdvisoryLock(drizzle, "teamWrites", async (transaction) => {
    const knownRepoIds = await lockRepos(transaction, keys.repoIds ?? [])
    const stored = await loadByIdOrSlug(transaction, keys)
    const revision = edit({ teams: stored, knownRepoIds })
    if (Result.isFailure(revision)) return Result.fail(revision.failure)

    const before = stored.find(({ id }) => id === revision.success.id)
    const { id } = onlyRow(await storeTeams(transaction, [{ before, after: revision.success }]))
    const hasClaimed = await storeRepoLinks(
      transaction,
      id,
      before?.repoIds ?? [],
      revision.success,
    )
    // Claiming a link from sync is the one change that leaves the version as it is.
    if (hasClaimed || revision.success.version !== before?.version) {
      await teamChannel.announce(transaction, teamNoticesOf({ saved: [id] }))
    }
    const saved = await loadByIds(transaction, [id], selection)
    return Result.succeed(onlyRow(saved).item)
  })

const loadByIdOrSlug = (transaction: Drizzle, { id, slug }: TeamKeys): Promise<Team[]> => {
  const isNamed = or(
    ifSet(id, (each) => eq(teams.id, each)),
    ifSet(slug, (each) => eq(teams.slugKey, foldCase(each))),
  )
  return transaction
    .select(teamColumns)
    .from(teams)
    .where(isNamed ?? sql`false`)
}

/** Resolves to the deleted row, or to none if there was no such team. */
export const deleteTeam = (drizzle: Drizzle, id: TeamId): Promise<unknown[]> =>
  withAdvisoryLock(drizzle, "teamWrites", async (transaction) => {
    const rows = await transaction.delete(teams).where(eq(teams.id, id)).returning({ id: teams.id })
    if (rows.length > 0) await teamChannel.announce(transaction, teamNoticesOf({ deleted: [id] }))
    return rows
  })

/**
 * A link that was already there keeps its source, unless it is claimed. Resolves to whether any link
 * became the API's.
 */
const storeRepoLinks = async (
  transaction: Drizzle,
  teamId: TeamId,
  before: readonly RepoId[],
  { repoIds: after, claimedRepoIds = [] }: TeamRevision,
): Promise<boolean> => {
  const dropped = without(before, after)
  if (dropped.length > 0) {
    await transaction
      .delete(teamRepos)
      .where(and(eq(teamRepos.teamId, teamId), isAnyOf(teamRepos.repoId, dropped)))
  }
  const links = [...new Set([...without(after, before), ...claimedRepoIds])].map((repoId) => ({
    teamId,
    repoId,
    source: "API" as const,
  }))
  if (links.length === 0) return false
  const written = await transaction
    .insert(teamRepos)
    .select(selectRows(teamRepos, links))
    .onConflictDoUpdate({
      target: [teamRepos.teamId, teamRepos.repoId],
      set: { source: "API" },
      setWhere: ne(teamRepos.source, "API"),
    })
    .returning({ repoId: teamRepos.repoId })
  return written.length > 0
}

const without = (ids: readonly RepoId[], others: readonly RepoId[]): RepoId[] => {
  const excluded = new Set(others)
  return ids.filter((id) => !excluded.has(id))
}
