import { isDeepStrictEqual } from "node:util"
import { Effect, Layer, Struct } from "effect"
import { repoNotFound } from "../../../src/domain/catalog/repo.ts"
import { pathFinder } from "../../../src/domain/dependencies/dependency-paths.ts"
import { DependencyRepository } from "../../../src/domain/dependencies/dependency-repository.ts"
import { manifestsAfter } from "../../../src/domain/dependencies/snapshot-draft.ts"
import { manifestNotFound, snapshotNotFound } from "../../../src/domain/dependencies/snapshot.ts"
import { distinctVersionOf, identityOf } from "../../../src/domain/dependencies/stored-version.ts"
import { reviseHistory } from "../../../src/domain/dependencies/version-history.ts"
import { acceptsPackage } from "../../../src/domain/packages/package-filter.ts"
import { groupBy } from "../../../src/domain/shared/collections.ts"
import { plainList } from "../catalog/plain-repo-list.ts"
import { foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

const listedIn = ({ graphId, dependencies }) =>
  dependencies.map((each, index) => ({ ...each, graphId, position: index + 1 }))

/** Every entry of every manifest of a repo, in saved order. */
export const usesIn = ({ snapshots, versions }: InMemoryTables, repoId) =>
  (snapshots.get(repoId)?.manifests ?? []).flatMap((manifest, manifestPosition) =>
    listedIn(manifest).map((dependency) => {
      const { id: versionId, nameKey } = versions.get(identityOf(distinctVersionOf(dependency)))
      const manifestPath = manifest.path
      return { ...dependency, dependency, manifestPath, manifestPosition, versionId, nameKey }
    }),
  )

export const acceptsUse = (filter, dependency) =>
  acceptsPackage(filter, dependency) &&
  (filter.isDirect === undefined || dependency.isDirect === filter.isDirect)

export const usagesIn = (tables: InMemoryTables, repo, filter) =>
  usesIn(tables, repo.id)
    .filter((use) => acceptsUse(filter, use))
    .map(({ manifestPath, dependency }) => ({ repo, manifestPath, dependency }))

export const inMemoryDependencyRepository = (tables: InMemoryTables) => {
  const { snapshots, repos, versions, nextId } = tables
  const read = (snapshot) =>
    snapshot && {
      ...snapshot,
      manifests: snapshot.manifests.map((manifest) => ({
        ...Struct.omit(manifest, ["dependencies", "edges"]),
        dependencyCount: manifest.dependencies.length,
      })),
    }
  const graphOf = (id) =>
    [...snapshots.values()]
      .flatMap(({ manifests }) => manifests)
      .find(({ graphId }) => graphId === id)
  const ecosystemsOf = (repoId) =>
    [...new Set(usesIn(tables, repoId).map(({ ecosystem }) => ecosystem))].sort()

  const addVersions = (dependencies) =>
    dependencies.map(distinctVersionOf).flatMap((version) => {
      if (versions.has(identityOf(version))) return []
      const stored = { ...version, id: Number(nextId()) }
      versions.set(identityOf(version), stored)
      return stored
    })

  const storeHistory = (repoId, now) => {
    const current = tables.history.filter((row) => row.repoId === repoId && row.until === null)
    const after = [...groupBy(usesIn(tables, repoId), ({ versionId }) => versionId)].map(
      ([versionId, uses]) => {
        const [directUses, indirectUses, otherUses] = [true, false, null].map(
          (flag) => uses.filter(({ isDirect }) => isDirect === flag).length,
        )
        return { versionId, directUses, indirectUses, otherUses }
      },
    )
    const { changed, ended } = reviseHistory(current, after, new Map(), now)
    const rows = new Map(current.map((row) => [row.versionId, row]))
    for (const id of ended) rows.get(id).until = now
    for (const version of changed) {
      if (rows.has(version.versionId)) Object.assign(rows.get(version.versionId), version)
      else tables.history.push({ ...version, repoId, until: null })
    }
  }

  return Layer.succeed(DependencyRepository, {
    findSnapshot: (repoId) =>
      Effect.suspend(() => foundOr(read(snapshots.get(repoId)), snapshotNotFound(repoId))),

    listDependencies: (graphId, range) =>
      Effect.suspend(() => {
        const { items } = pageOf(graphOf(graphId) ? listedIn(graphOf(graphId)) : [], range)
        return foundOr(items.length > 0 && items, manifestNotFound(graphId))
      }),

    pathsTo: ({ graphId, position }, limit) =>
      Effect.map(
        Effect.suspend(() => foundOr(graphOf(graphId), manifestNotFound(graphId))),
        ({ dependencies, edges }) =>
          pathFinder({ edges, directness: dependencies.map(({ isDirect }) => isDirect) })(
            position - 1,
            limit,
          ).map((chain) =>
            chain.map((index) => ({
              name: dependencies[index].name,
              version: dependencies[index].version,
            })),
          ),
      ),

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

    replaceManifests: (draft, now) =>
      Effect.suspend(() => {
        const { repoId } = draft
        if (!repos.has(repoId)) return Effect.fail(repoNotFound(repoId))
        const before = snapshots.get(repoId) ?? {
          repoId,
          commitSha: null,
          historySince: now,
          manifests: [],
        }
        const written = draft.manifests.map((manifest) => {
          const same = before.manifests.find(({ dependencies, edges }) =>
            isDeepStrictEqual([dependencies, edges], [manifest.dependencies, manifest.edges]),
          )
          return { ...manifest, repoId, readAt: now, graphId: same?.graphId ?? nextId() }
        })
        const manifests = manifestsAfter(before.manifests, written, draft)
        const commitSha = draft.commitSha === undefined ? before.commitSha : draft.commitSha
        snapshots.set(repoId, { ...before, commitSha, scannedAt: now, manifests })
        const newVersions = addVersions(written.flatMap(({ dependencies }) => dependencies))
        storeHistory(repoId, now)
        const [had, has] = [before.manifests, manifests].map((all) =>
          all.map(({ graphId }) => graphId).join(),
        )
        return Effect.succeed({
          snapshot: read(snapshots.get(repoId)),
          hasNewContent: had !== has,
          newVersions,
        })
      }),
  })
}
