import { and, eq, getTableColumns, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { OwnerSyncPlan, OwnerWorkingSet } from "../../../domain/teams/owner-sync.ts"
import type { StoredTeam } from "../../../domain/teams/stored-team.ts"
import { teamNoticesOf } from "../../../domain/teams/team-change.ts"
import type { TeamLink } from "../../../domain/teams/team-link.ts"
import { TeamSyncRepository } from "../../../domain/teams/team-sync-repository.ts"
import type { TeamSyncPlan } from "../../../domain/teams/team-sync.ts"
import type { TeamId } from "../../../domain/teams/team.ts"
import { lockRepos } from "../catalog/lock-repos.ts"
import { repos } from "../catalog/tables.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { saving } from "../query/failures.ts"
import { Computed, nestedRows } from "../query/fields.ts"
import { asOnlyWriter } from "../query/locks.ts"
import { isAnyOf, selectRows, takeNewRow } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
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
          saving(() =>
            asOnlyWriter(drizzle, "teamWrites", async (transaction) => {
              const plan = decide(await loadTeams(transaction))
              await storeTeamPlan(transaction, plan)
              return plan
            }),
          ),

        reviseOwners: (orgKey, repoIds, decide) =>
          saving(() =>
            asOnlyWriter(drizzle, "teamWrites", async (transaction) => {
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

const allLinks = statement({ teamId: linkedTeamId, link: linkColumns }, (select) =>
  select.from(teamLinks),
)

const loadLinks = async (transaction: Drizzle): Promise<ReadonlyMap<TeamId, TeamLink>> =>
  new Map((await allLinks(transaction)).map(({ teamId, link }) => [teamId, link]))

const allTeams = statement(
  {
    team: teamColumns,
    hasApiRepos: new Computed(
      sql`exists (select from ${teamRepos} where ${teamRepos.teamId} = ${teams.id} and ${teamRepos.source} = 'API')`,
      Boolean,
    ),
  },
  (select) => select.from(teams).orderBy(teams.id),
)

const loadTeams = async (transaction: Drizzle): Promise<StoredTeam[]> => {
  const links = await loadLinks(transaction)
  const rows = await allTeams(transaction)
  return rows.map((row) => ({ ...row, link: links.get(row.team.id) ?? null }))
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

const teamNames = statement(
  {
    id: teams.id,
    slug: teams.slug,
    formerSlugKeys: new Computed(
      sql`array(select ${formerSlugs.slugKey} from ${formerSlugs} where ${formerSlugs.teamId} = ${teams.id})`,
      (keys: string[]) => keys,
    ),
  },
  (select) => select.from(teams),
)

const claimedRepos = statement(
  {
    id: repos.id,
    fullName: repos.fullName,
    ownerKey: repos.ownerKey,
    isListed: new Computed(sql`${repos.goneAt} is null`, Boolean),
    claims: ownerClaims.claims,
    owners: nestedRows(
      { teamId: teamRepos.teamId, source: teamRepos.source },
      sql`${teamRepos} where ${teamRepos.repoId} = ${repos.id}`,
      teamRepos.teamId,
    ),
  },
  (select) => {
    const isFromOrg = eq(ownerClaims.orgKey, sql.placeholder("orgKey"))
    const ids = sql`select ${ownerClaims.repoId} from ${ownerClaims} where ${isFromOrg}
      union select unnest(${sql.placeholder("repoIds")}::bigint[])`
    return select
      .from(repos)
      .leftJoin(ownerClaims, and(eq(ownerClaims.repoId, repos.id), isFromOrg))
      .where(sql`${repos.id} in (${ids})`)
      .orderBy(repos.fullNameKey)
  },
)

const loadOwners = async (
  transaction: Drizzle,
  orgKey: string,
  repoIds: readonly RepoId[],
): Promise<OwnerWorkingSet> => {
  const links = await loadLinks(transaction)
  const named = await teamNames(transaction)
  return {
    teams: named.map((team) => ({ ...team, link: links.get(team.id) ?? null })),
    repos: await claimedRepos(transaction, { orgKey, repoIds }, false),
  }
}

const storeOwnerPlan = async (
  transaction: Drizzle,
  orgKey: string,
  { changedClaims, savedLinks, removedLinks, changedTeamIds }: OwnerSyncPlan,
): Promise<void> => {
  const written = [...changedClaims, ...savedLinks, ...removedLinks].map(({ repoId }) => repoId)
  if (written.length === 0) return
  // A repo may have been erased since it was loaded.
  const existing = await lockRepos(transaction, [...new Set(written)])
  const exists = ({ repoId }: { readonly repoId: RepoId }): boolean => existing.has(repoId)

  const claims = changedClaims.filter(exists).map((row) => ({ ...row, orgKey }))
  await transaction
    .insert(ownerClaims)
    .select(selectRows(ownerClaims, claims))
    .onConflictDoUpdate({ target: ownerClaims.repoId, set: takeNewRow(ownerClaims) })
  await transaction
    .insert(teamRepos)
    .select(selectRows(teamRepos, savedLinks.filter(exists)))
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
