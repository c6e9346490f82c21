import { Array, Effect, Layer, Order } from "effect"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { TeamSyncRepository } from "../../../src/domain/teams/team-sync-repository.ts"
import { byText, type InMemoryTables } from "../in-memory-tables.ts"
import {
  announceTeams,
  formerSlugsOf,
  sourceOfLink,
  storeTeams,
} from "./in-memory-team-repository.ts"

export const inMemoryTeamSyncRepository = (tables: InMemoryTables) => {
  const { teams, teamLinks, linkSources, ownerClaims, repos } = tables
  const linkOf = (team) => teamLinks.get(team.id) ?? null
  const update = (id, change) => teams.set(id, { ...teams.get(id), ...change(teams.get(id)) })
  const claimedRepo = (repo, orgKey) => ({
    id: repo.id,
    fullName: repo.fullName,
    ownerKey: foldCase(repo.owner),
    isListed: repo.goneAt === null,
    claims: ownerClaims.get(repo.id)?.orgKey === orgKey ? ownerClaims.get(repo.id).claims : null,
    owners: [...teams.values()]
      .filter(({ repoIds }) => repoIds.includes(repo.id))
      .map(({ id }) => ({ teamId: id, source: sourceOfLink(tables, id, repo.id) })),
  })

  return Layer.succeed(TeamSyncRepository, {
    reviseTeams: (decide) =>
      Effect.sync(() => {
        const plan = decide(
          [...teams.values()].map((team) => ({
            team,
            link: linkOf(team),
            hasApiRepos: team.repoIds.some((id) => sourceOfLink(tables, team.id, id) === "API"),
          })),
        )
        for (const id of plan.removedIds) teams.delete(id)
        const revisions = plan.writes.map(({ team, link }) => ({
          ...team,
          githubId: link?.githubId ?? null,
        }))
        const saved = storeTeams(tables, revisions).map(({ id }) => id)
        for (const [index, id] of saved.entries()) teamLinks.set(id, plan.writes[index].link)
        announceTeams(tables, { saved, deleted: plan.removedIds })
        return plan
      }),

    reviseOwners: (orgKey, repoIds, decide) =>
      Effect.sync(() => {
        const plan = decide({
          teams: [...teams.values()].map((team) => ({
            id: team.id,
            slug: team.slug,
            formerSlugKeys: formerSlugsOf(tables, team.id),
            link: linkOf(team),
          })),
          repos: [...repos.values()]
            .map((repo) => claimedRepo(repo, orgKey))
            .filter(({ id, claims }) => claims !== null || repoIds.includes(id))
            .sort(byText(({ fullName }) => foldCase(fullName))),
        })
        for (const { repoId, claims } of plan.changedClaims)
          ownerClaims.set(repoId, { orgKey, claims })
        for (const { teamId, repoId, source } of plan.savedLinks) {
          linkSources.set(`${teamId}/${repoId}`, source)
          update(teamId, (team) => ({
            repoIds: Array.sort(new Set([...team.repoIds, repoId]), Order.BigInt),
          }))
        }
        for (const { teamId, repoId } of plan.removedLinks) {
          update(teamId, (team) => ({ repoIds: team.repoIds.filter((id) => id !== repoId) }))
        }
        for (const id of plan.changedTeamIds)
          update(id, ({ version }) => ({ version: version + 1 }))
        const relinked = [...plan.savedLinks, ...plan.removedLinks].map(({ teamId }) => teamId)
        announceTeams(tables, { saved: relinked })
        return plan
      }),
  })
}
