import { Effect, Layer } from "effect"
import { repoNotFound } from "../../../src/domain/catalog/repo.ts"
import { DependencyRepository } from "../../../src/domain/dependencies/dependency-repository.ts"
import { matchesPackageFilter } from "../../../src/domain/packages/package-filter.ts"
import { manifestNotFound, snapshotNotFound } from "../../../src/domain/dependencies/snapshot.ts"
import { plainList } from "../catalog/plain-repo-list.ts"
import { foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

export const usagesIn = ({ snapshots }: InMemoryTables, repo, filter) =>
  (snapshots.get(repo.id)?.manifests ?? []).flatMap(({ path, dependencies }) =>
    dependencies
      .filter((dependency) => matchesPackageFilter(dependency, filter))
      .map((dependency) => ({ repo, manifestPath: path, dependency })),
  )

export const inMemoryDependencyRepository = (tables: InMemoryTables) => {
  const { snapshots, repos, nextId } = tables
  const read = (snapshot) =>
    snapshot && {
      ...snapshot,
      manifests: snapshot.manifests.map(({ id, path, dependencies }) => ({
        id,
        path,
        dependencyCount: dependencies.length,
      })),
    }

  return Layer.succeed(DependencyRepository, {
    findSnapshot: (repoId) =>
      Effect.suspend(() => foundOr(read(snapshots.get(repoId)), snapshotNotFound(repoId))),

    listDependencies: (manifestId, range) =>
      Effect.suspend(() => {
        const manifest = [...snapshots.values()]
          .flatMap(({ manifests }) => manifests)
          .find(({ id }) => id === manifestId)
        const { items } = pageOf(manifest?.dependencies ?? [], range)
        return foundOr(items.length > 0 && items, manifestNotFound(manifestId))
      }),

    listUsages: (filter, range) =>
      Effect.sync(() => {
        const listed = plainList([...repos.values()], { filter: {}, order: "NAME_ASC" })
        return pageOf(
          listed.flatMap((repo) => usagesIn(tables, repo, filter)),
          range,
        )
      }),

    optimize: Effect.void,

    save: (draft, scannedAt) =>
      Effect.suspend(() => {
        if (!repos.has(draft.repoId)) return Effect.fail(repoNotFound(draft.repoId))
        const manifests = draft.manifests.map((manifest) => ({ ...manifest, id: nextId() }))
        snapshots.set(draft.repoId, { ...draft, scannedAt, manifests })
        return Effect.succeed(read(snapshots.get(draft.repoId)))
      }),
  })
}
