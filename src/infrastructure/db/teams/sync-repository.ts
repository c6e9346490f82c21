import { and, eq, exists, getTableColumns, inArray, isNull, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { OwnerSyncPlan, OwnerWorkingSet } from "../../../domain/teams/owner-sync.ts"
import type { StoredTeam } from "../../../domain/teams/stored-team.ts"
import { teamNoticesOf } from "../../../domain/teams/team-change.ts"
import { TeamSyncRepository } from "../../../domain/teams/team-sync-repository.ts"
import type { TeamSyncPlan } from "../../../domain/teams/team-sync.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import { repos } from "../catalog/tables.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { runWrite } from "../query/run.ts"
import { nestedRows } from "../query/fields.ts"
import { withAdvisoryLock } from "../query/locks.ts"
import { isAnyOf, selectRows, subquery, takeNewRow } from "../query/sql.ts"
import { makeUpkeep } from "../query/upkeep.ts"
import { teamChannel } from "./channel.ts"
import { teamColumns } from "./rows.ts"
import { storeTeams } from "./store-teams.ts"
import { formerSlugs, members, ownerClaims, teamLinks, teamRepos, teams } from "./tables.ts"

export const drizzleTeamSyncRepository: Layer.Layer<TeamSyncRepository, never, Database> =
  Layer.effect(
    TeamSyncRepository,
    Database.useSync(({ drizzle }) => {
      const upkeep = makeUpkeep(drizzle, teamRepos, [teams, members, teamLinks, ownerClaims])
      return TeamSyncRepository.of({
        reviseTeams: (decide) =>
          runWrite(drizzle, (db) =>
            withAdvisoryLock(db, "teamWrites", async (transaction) => {
              const plan = decide(await loadTeams(transaction))
              await storeTeamPlan(transaction, plan)
              return plan
            }),
          ),

        reviseOwners: (orgKey, repoIds, decide) =>
          runWrite(drizzle, (db) =>
            withAdvisoryLock(db, "teamWrites", async (transaction) => {
              const plan = decide(await loadOwners(transaction, orgKey, repoIds))
              await storeOwnerPlan(transaction, orgKey, plan)
              upkeep.noteWritten(plan.savedLinks.length + plan.removedLinks.length)
              return plan
            }),
          ).pipe(Effect.tap(upkeep.optimize)),
      })
    }),
  )

const { teamId: linkedTeamId, ...linkColumns } = getTableColumns(teamLinks)

const loadTeams = (transaction: Drizzle): Promise<StoredTeam[]> => {
  const apiLinks = subquery
    .select()
    .from(teamRepos)
    .where(and(eq(teamRepos.teamId, teams.id), eq(teamRepos.source, "API")))
  return transaction
    .select({
      team: teamColumns,
      link: linkColumns,
      hasApiRepos: exists(apiLinks).mapWith(Boolean),
    })
    .from(teams)
    .leftJoin(teamLinks, eq(linkedTeamId, teams.id))
    .orderBy(teams.id)
}

const storeTeamPlan = async (transaction: Drizzle, plan: TeamSyncPlan): Promise<void> => {
  if (plan.writes.length + plan.removedIds.length === 0) return
  await transaction.delete(teams).where(isAnyOf(teams.id, plan.removedIds))
  const changes = plan.writes.map(({ before, team, link }) => ({
    before: before?.team,
    after: team,
    link,
  }))
  const stored = await storeTeams(transaction, changes)
  const ids = stored.map(({ id }) => id)
  const links = stored.flatMap(({ id, link }) => (link ? { ...link, teamId: id } : []))
  await transaction.delete(teamLinks).where(isAnyOf(teamLinks.teamId, ids))
  await transaction.insert(teamLinks).select(selectRows(teamLinks, links))
  await teamChannel.announce(transaction, teamNoticesOf({ saved: ids, deleted: plan.removedIds }))
}

const loadOwners = async (
  transaction: Drizzle,
  orgKey: string,
  repoIds: readonly RepoId[],
): Promise<OwnerWorkingSet> => ({
  teams: await loadTeamNames(transaction),
  repos: await loadClaimedRepos(transaction, orgKey, repoIds),
})

const loadTeamNames = (transaction: Drizzle): Promise<OwnerWorkingSet["teams"]> => {
  const former = subquery
    .select({ key: formerSlugs.slugKey })
    .from(formerSlugs)
    .where(eq(formerSlugs.teamId, teams.id))
  return transaction
    .select({
      id: teams.id,
      slug: teams.slug,
      formerSlugKeys: sql<string[]>`array${former}`,
      link: linkColumns,
    })
    .from(teams)
    .leftJoin(teamLinks, eq(linkedTeamId, teams.id))
}

/** Loads the given repos, and those that have claims from the organisation. */
const loadClaimedRepos = (
  transaction: Drizzle,
  orgKey: string,
  repoIds: readonly RepoId[],
): Promise<OwnerWorkingSet["repos"]> => {
  const isFromOrg = eq(ownerClaims.orgKey, orgKey)
  const claimed = subquery.select({ id: ownerClaims.repoId }).from(ownerClaims).where(isFromOrg)
  return transaction
    .select({
      id: repos.id,
      fullName: repos.fullName,
      ownerKey: repos.ownerKey,
      isListed: isNull(repos.goneAt).mapWith(Boolean),
      claims: ownerClaims.claims,
      owners: nestedRows(
        { teamId: teamRepos.teamId, source: teamRepos.source },
        sql`${teamRepos} where ${teamRepos.repoId} = ${repos.id}`,
        teamRepos.teamId,
      ),
    })
    .from(repos)
    .leftJoin(ownerClaims, and(eq(ownerClaims.repoId, repos.id), isFromOrg))
    .where(
      inArray(repos.id, sql`(${claimed} union select unnest(${sql.param(repoIds)}::bigint[]))`),
    )
    .orderBy(repos.fullNameKey)
}

const storeOwnerPlan = async (
  transaction: Drizzle,
  orgKey: string,
  { changedClaims, savedLinks, removedLinks, changedTeamIds }: OwnerSyncPlan,
): Promise<void> => {
  const written = [...changedClaims, ...savedLinks, ...removedLinks].map(({ repoId }) => repoId)
  if (written.length === 0) return
  // A repo may have been deleted since it was loaded.
  const existing = await lockRepos(transaction, [...new Set(written)])
  const remains = ({ repoId }: { readonly repoId: RepoId }): boolean => existing.has(repoId)

  const claims = changedClaims.filter(remains).map((row) => ({ ...row, orgKey }))
  await transaction
    .insert(ownerClaims)
    .select(selectRows(ownerClaims, claims))
    .onConflictDoUpdate({ target: ownerClaims.repoId, set: takeNewRow(ownerClaims) })
  await transaction
    .insert(teamRepos)
    .select(selectRows(teamRepos, savedLinks.filter(remains)))
    .onConflictDoUpdate({
      target: [teamRepos.teamId, teamRepos.repoId],
      set: { source: sql`excluded.source` },
    })
  const removed = sql`select * from unnest(
    ${sql.param(removedLinks.map(({ teamId }) => teamId))}::bigint[],
    ${sql.param(removedLinks.map(({ repoId }) => repoId))}::bigint[])`
  await transaction
    .delete(teamRepos)
    .where(sql`(${teamRepos.teamId}, ${teamRepos.repoId}) in (${removed})`)
  await transaction
    .update(teams)
    .set({ version: sql`${teams.version} + 1` })
    .where(isAnyOf(teams.id, changedTeamIds))
  const relinked = [...savedLinks, ...removedLinks].map(({ teamId }) => teamId)
  await teamChannel.announce(transaction, teamNoticesOf({ saved: relinked }))
}
