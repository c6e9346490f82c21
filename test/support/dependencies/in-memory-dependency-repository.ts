import { Effect, Layer } from "effect"
import { repoNotFound } from "../../../src/domain/catalog/repo.ts"
import { DependencyRepository } from "../../../src/domain/dependencies/dependency-repository.ts"
import { matchesPackageFilter } from "../../../src/domain/packages/package-filter.ts"
import {
  GITHUB_MANIFEST_PATH,
  manifestNotFound,
  snapshotNotFound,
} from "../../../src/domain/dependencies/snapshot.ts"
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
        repoId: snapshot.repoId,
        path,
        dependencyCount: dependencies.length,
      })),
    }
  const ecosystemsOf = (repoId) => {
    const listed = (snapshots.get(repoId)?.manifests ?? []).flatMap((each) => each.dependencies)
    return [...new Set(listed.map(({ ecosystem }) => ecosystem))].sort()
  }
  const isFromGitHub = ({ path }) => path === GITHUB_MANIFEST_PATH
  const replace = (repoId, scan, drafts, isKept) =>
    Effect.suspend(() => {
      if (!repos.has(repoId)) return Effect.fail(repoNotFound(repoId))
      const before = snapshots.get(repoId) ?? { repoId, commitSha: null, manifests: [] }
      const manifests = [
        ...before.manifests.filter(isKept),
        ...drafts.map((manifest) => ({ ...manifest, id: nextId() })),
      ].sort((left, right) => isFromGitHub(left) - isFromGitHub(right))
      snapshots.set(repoId, { ...before, ...scan, manifests })
      return Effect.succeed(read(snapshots.get(repoId)))
    })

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

    ecosystemsInUse: Effect.sync(() => {
      const used = [...repos.values()].flatMap(({ id, goneAt }) => (goneAt ? [] : ecosystemsOf(id)))
      return [...new Set(used)].sort().map((ecosystem) => ({
        ecosystem,
        repoCount: used.filter((each) => each === ecosystem).length,
      }))
    }),

    ecosystemsOf: (repoId) => Effect.sync(() => ecosystemsOf(repoId)),

    optimize: Effect.void,

    save: ({ repoId, commitSha, manifests }, scannedAt) =>
      replace(
        repoId,
        { commitSha, scannedAt },
        manifests,
        (stored) => isFromGitHub(stored) && !manifests.some(isFromGitHub),
      ),

    saveFromGitHub: (repoId, dependencies, scannedAt) =>
      replace(
        repoId,
        { scannedAt },
        [{ path: GITHUB_MANIFEST_PATH, dependencies }],
        (stored) => !isFromGitHub(stored),
      ),
  })
}
