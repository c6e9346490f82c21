import { Effect, Layer, Result } from "effect"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { TeamRepository } from "../../../src/domain/teams/team-repository.ts"
import { teamNotFound } from "../../../src/domain/teams/team.ts"
import { plainList } from "../catalog/plain-repo-list.ts"
import { byText, foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

export const inMemoryTeamRepository = ({ teams, repos, nextId }: InMemoryTables) => {
  const all = () => [...teams.values()].sort(byText((team) => foldCase(team.slug)))
  const withSlug = (slug) => all().find((team) => foldCase(team.slug) === foldCase(slug))
  const withoutRepoIds = (team) => team && { ...team, repoIds: null }
  const store = ({ id = nextId(), members, ...team }) => {
    const withIds = members.map((member) => ({ ...member, id: member.id ?? nextId(), teamId: id }))
    teams.set(id, { ...team, id, members: withIds })
    return teams.get(id)
  }

  return Layer.succeed(TeamRepository, {
    findBySlug: (slug) => Effect.suspend(() => foundOr(withSlug(slug), teamNotFound(slug))),

    list: (range) => Effect.sync(() => pageOf(all(), range)),

    findById: (id) =>
      Effect.suspend(() => foundOr(withoutRepoIds(teams.get(id)), teamNotFound(id))),

    ownersOf: (repoId) =>
      Effect.sync(() =>
        all()
          .filter((team) => team.repoIds.includes(repoId))
          .map(withoutRepoIds),
      ),

    reposOf: (team, range) =>
      Effect.sync(() => {
        const owned = (team.repoIds ?? teams.get(team.id)?.repoIds ?? []).flatMap(
          (id) => repos.get(id) ?? [],
        )
        return pageOf(plainList(owned, { filter: {}, order: "CREATED_DESC" }), range)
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

    revise: (keys, edit) =>
      Effect.suspend(() => {
        // Only what the keys reach is loaded, so that a use case that forgets one fails here too.
        const holder = withSlug(keys.slug)
        const revision = edit({
          teams: all().filter((team) => team.id === keys.id || team === holder),
          knownRepoIds: new Set(keys.repoIds?.filter((id) => repos.has(id))),
        })
        return Effect.fromResult(Result.map(revision, store))
      }),

    delete: (id) =>
      Effect.suspend(() => Effect.asVoid(foundOr(teams.delete(id), teamNotFound(id)))),
  })
}
