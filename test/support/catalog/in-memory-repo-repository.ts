import { Effect, Layer, Result } from "effect"
import { RepoRepository } from "../../../src/domain/catalog/repo-repository.ts"
import { RepoWorkingSet } from "../../../src/domain/catalog/repo-working-set.ts"
import { repoNotFound } from "../../../src/domain/catalog/repo.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import type { InMemoryTables } from "../in-memory-tables.ts"

export const inMemoryRepoRepository = ({ repos }: InMemoryTables) => {
  const listed = () => [...repos.values()].filter((repo) => repo.goneAt === null)
  const foundOrFail = (repo, key) => (repo ? Effect.succeed(repo) : Effect.fail(repoNotFound(key)))

  return Layer.succeed(RepoRepository, {
    findById: (id) => Effect.suspend(() => foundOrFail(repos.get(id), id)),

    findByName: (fullName) =>
      Effect.suspend(() =>
        foundOrFail(
          listed().find((repo) => foldCase(repo.fullName) === foldCase(fullName)),
          fullName,
        ),
      ),

    list: ({ offset, limit }) =>
      Effect.sync(() =>
        listed()
          .sort((a, b) => b.createdAt.localeCompare(a.createdAt) || Number(b.id - a.id))
          .slice(offset, offset + limit),
      ),

    count: () => Effect.sync(() => listed().length),

    revise: (keys, edit) =>
      Effect.suspend(() => {
        // Only what the keys reach is loaded, so that a use case that forgets one fails here too.
        const asked = keys.ids.flatMap((id) => repos.get(id) ?? [])
        const names = new Set(
          [...keys.fullNames, ...asked.map((repo) => repo.fullName)].map(foldCase),
        )
        const holders = listed().filter((repo) => names.has(foldCase(repo.fullName)))
        const workingSet = new RepoWorkingSet([...asked, ...holders])
        const outcome = edit(workingSet)
        if (Result.isSuccess(outcome)) {
          for (const { after } of workingSet.revisions()) repos.set(after.id, after)
        }
        return Effect.fromResult(outcome)
      }),

    delete: (id) =>
      Effect.suspend(() => (repos.delete(id) ? Effect.void : Effect.fail(repoNotFound(id)))),
  })
}
