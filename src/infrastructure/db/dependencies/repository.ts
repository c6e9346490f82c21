import { and, countDistinct, eq, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { type RepoId, repoNotFound } from "../../../domain/catalog/repo.ts"
import {
  DependencyRepository,
  type EcosystemUse,
} from "../../../domain/dependencies/dependency-repository.ts"
import {
  type DependencySnapshot,
  type GraphId,
  type ListedDependency,
  type Manifest,
  manifestNotFound,
  type PackageRef,
  snapshotNotFound,
} from "../../../domain/dependencies/snapshot.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { batched, rangeKey } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { firstOrFail } from "../query/failures.ts"
import { runQuery, runWrite } from "../query/run.ts"
import { isAnyOf } from "../query/sql.ts"
import { makeUpkeep } from "../query/upkeep.ts"
import { loadDependencies } from "./entries.ts"
import { loadPaths, type PathRequest } from "./paths.ts"
import { manifestColumns } from "./rows.ts"
import {
  graphs,
  history,
  manifests,
  packages,
  snapshots,
  versionCounts,
  versions,
} from "./tables.ts"
import { listUsages } from "./usages.ts"
import { replaceManifests } from "./writes.ts"

export const drizzleDependencyRepository: Layer.Layer<DependencyRepository, never, Database> =
  Layer.effect(
    DependencyRepository,
    Database.useSync(({ drizzle }) => {
      const snapshotOf = batched<RepoId, DependencySnapshot>((ids) => loadSnapshots(drizzle, ids))
      const dependenciesOf = batched<GraphId, ListedDependency, PageRange>(
        async (ids, [range]) =>
          (await loadDependencies(drizzle, ids, { range })).map((item) => ({
            key: item.graphId,
            item,
          })),
        rangeKey,
      )
      const pathsOf = batched<PathRequest, PackageRef[][]>((requests) =>
        loadPaths(drizzle, requests),
      )
      const upkeep = makeUpkeep(drizzle, history, [
        snapshots,
        manifests,
        graphs,
        versions,
        packages,
        versionCounts,
      ])

      return DependencyRepository.of({
        findSnapshot: (repoId) => firstOrFail(snapshotOf(repoId), () => snapshotNotFound(repoId)),

        listDependencies: (graphId, range) =>
          Effect.filterOrFail(
            dependenciesOf(graphId, range),
            (found) => found.length > 0,
            () => manifestNotFound(graphId),
          ),

        pathsTo: ({ graphId, position }, limit) =>
          firstOrFail(pathsOf({ graphId, position, limit }), () => manifestNotFound(graphId)),

        listUsages: (filter, range, repoFields) => listUsages(drizzle, filter, range, repoFields),

        ecosystemsInUse: runQuery(drizzle, loadEcosystemsInUse),

        ecosystemsOf: batched((ids) => loadEcosystems(drizzle, ids)),

        replaceManifests: Effect.fnUntraced(function* (draft, now) {
          const change = yield* runWrite(drizzle, (db) => replaceManifests(db, draft, now))
          if (change === undefined) return yield* repoNotFound(draft.repoId)
          for (const { dependencies } of change.hasNewContent ? draft.manifests : []) {
            upkeep.noteWritten(dependencies.length)
          }
          return change
        }),

        optimize: upkeep.optimize,
      })
    }),
  )

/** Reads snapshots with their manifests in one statement, and so never one that is half-written. */
const loadSnapshots = async (
  db: Drizzle,
  repoIds: readonly RepoId[],
): Promise<{ key: RepoId; item: DependencySnapshot }[]> => {
  const { repoId, commitSha, scannedAt, historySince } = snapshots
  const rows = await db
    .select({ scan: { repoId, commitSha, scannedAt, historySince }, manifest: manifestColumns })
    .from(snapshots)
    .leftJoin(manifests, eq(manifests.repoId, repoId))
    .where(isAnyOf(repoId, repoIds))
    .orderBy(manifests.position)
  const found = new Map<RepoId, DependencySnapshot & { manifests: Manifest[] }>()
  for (const { scan, manifest } of rows) {
    const snapshot = found.get(scan.repoId) ?? { ...scan, manifests: [] }
    if (manifest) snapshot.manifests.push(manifest)
    found.set(scan.repoId, snapshot)
  }
  return [...found].map(([key, item]) => ({ key, item }))
}

const ecosystem = sql<string>`unnest(${manifests.ecosystems}) collate "C"`

const loadEcosystemsInUse = (db: Drizzle): Promise<EcosystemUse[]> => {
  const uses = db
    .select({ repoId: manifests.repoId, ecosystem: ecosystem.as("ecosystem") })
    .from(manifests)
    .innerJoin(snapshots, and(eq(snapshots.repoId, manifests.repoId), snapshots.isActive))
    .as("uses")
  return db
    .select({ ecosystem: uses.ecosystem, repoCount: countDistinct(uses.repoId) })
    .from(uses)
    .groupBy(uses.ecosystem)
    .orderBy(uses.ecosystem)
}

const loadEcosystems = (
  db: Drizzle,
  repoIds: readonly RepoId[],
): Promise<{ key: RepoId; item: string }[]> =>
  db
    .selectDistinct({ key: manifests.repoId, item: ecosystem.as("ecosystem") })
    .from(manifests)
    .where(isAnyOf(manifests.repoId, repoIds))
    .orderBy(({ item }) => item)
