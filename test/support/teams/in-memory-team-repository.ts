import { Effect, Layer, Result, Struct } from "effect"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { teamNoticesOf } from "../../../src/domain/teams/team-change.ts"
import { TeamRepository } from "../../../src/domain/teams/team-repository.ts"
import { teamNotFound } from "../../../src/domain/teams/team.ts"
import { plainList } from "../catalog/plain-repo-list.ts"
import { byText, foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

/** Stores revisions together, as they may swap slugs, and returns the teams. */
export const storeTeams = (tables: InMemoryTables, revisions) => {
  const { teams, formerSlugs, linkSources, nextId } = tables
  const stored = revisions.map(({ id = nextId(), members, claimedRepoIds = [], ...team }) => {
    const before = teams.get(id)
    if (before) formerSlugs.set(foldCase(before.slug), id)
    for (const repoId of team.repoIds) {
      if (!before?.repoIds.includes(repoId) || claimedRepoIds.includes(repoId))
        linkSources.delete(`${id}/${repoId}`)
    }
    const withIds = members.map((member) => ({ ...member, id: member.id ?? nextId(), teamId: id }))
    teams.set(id, { githubId: before?.githubId ?? null, ...team, id, members: withIds })
    return teams.get(id)
  })
  for (const { slug } of stored) formerSlugs.delete(foldCase(slug))
  return stored
}

export const announceTeams = ({ teamSubscribers }: InMemoryTables, ids) => {
  for (const notice of teamNoticesOf(ids)) teamSubscribers.publish(notice)
}

export const sourceOfLink = ({ linkSources }: InMemoryTables, teamId, repoId) =>
  linkSources.get(`${teamId}/${repoId}`) ?? "API"

export const formerSlugsOf = ({ formerSlugs }: InMemoryTables, id) =>
  [...formerSlugs].flatMap(([slug, teamId]) => (teamId === id ? slug : [])).sort()

export const inMemoryTeamRepository = (tables: InMemoryTables) => {
  const { teams, repos, formerSlugs } = tables
  const all = () => [...teams.values()].sort(byText((team) => foldCase(team.slug)))
  const withSlug = (slug) => all().find((team) => foldCase(team.slug) === foldCase(slug))
  const windowOf = (team, { offset, limit }) => {
    const owned = team.repoIds.flatMap((id) => repos.get(id) ?? [])
    const listed = plainList(owned, { filter: {}, order: "CREATED_DESC" })
    const ids = listed.slice(offset, offset + limit).map(({ id }) => id)
    return { offset, ids, totalCount: listed.length }
  }
  const viewOf = (team, selection) =>
    team && selection
      ? {
          ...Struct.pick(team, ["id", "slug", ...selection.fields]),
          ...(selection.repoRange && { repoWindow: windowOf(team, selection.repoRange) }),
        }
      : team
  const store = (revision) => {
    const { id, version, claimedRepoIds = [] } = revision
    const isChange =
      version !== teams.get(id)?.version ||
      claimedRepoIds.some((repoId) => sourceOfLink(tables, id, repoId) !== "API")
    const [team] = storeTeams(tables, [revision])
    if (isChange) announceTeams(tables, { saved: [team.id] })
    return team
  }

  return Layer.succeed(TeamRepository, {
    findBySlug: (slug, selection) =>
      Effect.suspend(() => foundOr(viewOf(withSlug(slug), selection), teamNotFound(slug))),

    findByAnySlug: (slug, selection) =>
      Effect.suspend(() => {
        const team = withSlug(slug) ?? teams.get(formerSlugs.get(foldCase(slug)))
        return foundOr(viewOf(team, selection), teamNotFound(slug))
      }),

    formerSlugsOf: (id) => Effect.sync(() => formerSlugsOf(tables, id)),

    list: (range, selection) =>
      Effect.sync(() =>
        pageOf(
          all().map((team) => viewOf(team, selection)),
          range,
        ),
      ),

    findById: (id, selection) =>
      Effect.suspend(() => foundOr(viewOf(teams.get(id), selection), teamNotFound(id))),

    ownershipsOf: (repoId, selection) =>
      Effect.sync(() =>
        all()
          .filter((team) => team.repoIds.includes(repoId))
          .map((team) => ({
            team: viewOf(team, selection),
            source: sourceOfLink(tables, team.id, repoId),
          })),
      ),

    listWithMember: ({ email, githubLogin }, selection) =>
      Effect.sync(() => {
        const isSame = (asked, stored) =>
          !!asked && !!stored && foldCase(asked) === foldCase(stored)
        const isPerson = (member) =>
          isSame(email, member.email) || isSame(githubLogin, member.githubLogin)
        return all()
          .filter(({ members }) => members.some(isPerson))
          .map((team) => viewOf(team, selection))
      }),

    listMembers: ({ namePart = "", email }, range) =>
      Effect.sync(() => {
        const found = all()
          .flatMap((team) => team.members)
          .filter(
            (member) =>
              foldCase(member.name).includes(namePart) &&
              (!email || foldCase(member.email) === email),
          )
          .sort((left, right) => Number(left.id - right.id))
        return pageOf(found.sort(byText((member) => foldCase(member.name))), range)
      }),

    revise: (keys, edit, selection) =>
      Effect.suspend(() => {
        // Only what the keys reach is loaded, so that a use case that forgets one fails here too.
        const holder = keys.slug && withSlug(keys.slug)
        const revision = edit({
          teams: all().filter((team) => team.id === keys.id || team === holder),
          knownRepoIds: new Set(keys.repoIds?.filter((id) => repos.has(id))),
        })
        return Effect.fromResult(Result.map(revision, (team) => viewOf(store(team), selection)))
      }),

    delete: (id) =>
      Effect.suspend(() =>
        Effect.map(foundOr(teams.delete(id), teamNotFound(id)), () =>
          announceTeams(tables, { deleted: [id] }),
        ),
      ),

    notices: tables.teamSubscribers.feed,
  })
}
