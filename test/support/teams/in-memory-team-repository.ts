import { Effect, Layer } from "effect"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { refusalOf } from "../../../src/domain/teams/team-draft.ts"
import { TeamRepository } from "../../../src/domain/teams/team-repository.ts"
import { teamNotFound } from "../../../src/domain/teams/team.ts"
import { plainList } from "../catalog/plain-repo-list.ts"
import { byText, foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

export const inMemoryTeamRepository = ({ teams, repos, nextId }: InMemoryTables) => {
  const all = () => [...teams.values()].sort(byText((team) => foldCase(team.slug)))
  const withSlug = (slug) => all().find((team) => foldCase(team.slug) === foldCase(slug))
  const withoutRepoIds = (team) => team && { ...team, repoIds: null }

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

    save: (draft) =>
      Effect.suspend(() => {
        const stored = teams.get(draft.id) ?? { id: nextId(), members: [], repoIds: [] }
        const refusal = refusalOf(draft, {
          storedVersion: stored.version,
          slugHolder: withSlug(draft.slug)?.id,
          knownRepoIds: new Set(repos.keys()),
        })
        if (refusal) return Effect.fail(refusal)

        const idOf = ({ email }) =>
          stored.members.find((old) => foldCase(old.email) === foldCase(email))?.id
        const team = {
          ...draft,
          id: stored.id,
          version: (stored.version ?? 0) + 1,
          members:
            draft.members?.map((member) => ({
              ...member,
              id: idOf(member) ?? nextId(),
              teamId: stored.id,
            })) ?? stored.members,
          repoIds: [...new Set(draft.repoIds ?? stored.repoIds)].sort((left, right) =>
            Number(left - right),
          ),
        }
        teams.set(team.id, team)
        return Effect.succeed(team)
      }),

    delete: (id) =>
      Effect.suspend(() => Effect.asVoid(foundOr(teams.delete(id), teamNotFound(id)))),
  })
}
