import { and, eq, not, or, sql } from "drizzle-orm"
import { Equal, Result } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { TeamKeys } from "../../../domain/teams/team-repository.ts"
import type { TeamRevision, TeamWorkingSet } from "../../../domain/teams/team-revision.ts"
import type { TeamId } from "../../../domain/teams/team.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { asOnlyWriter } from "../query/locks.ts"
import { isAnyOf, onlyRow, selectRows } from "../query/sql.ts"
import { rangeValues, shapeOf, teamColumns } from "./rows.ts"
import { teamRepos, teams } from "./tables.ts"
import type { TeamSelection, TeamView } from "../../../domain/teams/team-view.ts"
import { statement } from "../query/statement.ts"
import { teamsByIds } from "./reads.ts"
import { storeTeams } from "./store-teams.ts"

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
    const { id } = onlyRow(await storeTeams(transaction, [{ before, after: revision.success }]))
    await storeRepoLinks(transaction, id, before?.repoIds ?? [], revision.success.repoIds)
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

/** A link that was already there is not written again, so it keeps its source. */
const storeRepoLinks = async (
  transaction: Drizzle,
  teamId: TeamId,
  before: readonly RepoId[],
  after: readonly RepoId[],
): Promise<void> => {
  if (Equal.equals(before, after)) return
  const isDropped = not(isAnyOf(teamRepos.repoId, after))
  await transaction.delete(teamRepos).where(and(eq(teamRepos.teamId, teamId), isDropped))
  const linked = new Set(before)
  const added = after.flatMap((repoId) =>
    linked.has(repoId) ? [] : { teamId, repoId, source: "API" as const },
  )
  await transaction.insert(teamRepos).select(selectRows(teamRepos, added))
}
