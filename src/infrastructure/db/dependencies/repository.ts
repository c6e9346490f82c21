import { and, eq, isNull, type SQL, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { type RepoId, repoNotFound } from "../../../domain/catalog/repo.ts"
import { DependencyRepository } from "../../../domain/dependencies/dependency-repository.ts"
import {
  type Dependency,
  type DependencySnapshot,
  type ManifestId,
  manifestNotFound,
  snapshotNotFound,
} from "../../../domain/dependencies/snapshot.ts"
import { repoColumns } from "../catalog/rows.ts"
import { repos } from "../catalog/tables.ts"
import { batched, batchedRanges, isInPage } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { fetching, fetchingPage, firstOrFail, saving } from "../query/failures.ts"
import { isAnyOf } from "../query/sql.ts"
import { isPackage } from "./conditions.ts"
import { dependencyColumns, snapshotColumns } from "./rows.ts"
import { dependencies, manifests, snapshots } from "./tables.ts"
import { replaceSnapshot } from "./writes.ts"

export const drizzleDependencyRepository: Layer.Layer<DependencyRepository, never, Database> =
  Layer.effect(
    DependencyRepository,
    Database.useSync(({ drizzle }) => {
      const loadSnapshot = batched<RepoId, DependencySnapshot>((ids) =>
        drizzle
          .select({ key: snapshots.repoId, item: snapshotColumns })
          .from(snapshots)
          .where(isAnyOf(snapshots.repoId, ids)),
      )
      const loadDependencies = batchedRanges<ManifestId, Dependency>((ids, range) =>
        drizzle
          .select({ key: dependencies.manifestId, item: dependencyColumns })
          .from(dependencies)
          .where(
            and(
              isAnyOf(dependencies.manifestId, ids),
              isInPage(sql`${dependencies.position}`, range),
            ),
          )
          .orderBy(dependencies.position),
      )
      const usagesWhere = (condition: SQL | undefined) =>
        drizzle
          .select({
            repo: repoColumns,
            manifestPath: manifests.path,
            dependency: dependencyColumns,
          })
          .from(dependencies)
          .innerJoin(manifests, eq(manifests.id, dependencies.manifestId))
          .innerJoin(repos, eq(repos.id, manifests.repoId))
          .where(and(condition, isNull(repos.goneAt)))

      return DependencyRepository.of({
        findSnapshot: (repoId) => firstOrFail(loadSnapshot(repoId), () => snapshotNotFound(repoId)),

        listDependencies: (manifestId, range) =>
          Effect.filterOrFail(
            loadDependencies(manifestId, range),
            (found) => found.length > 0,
            () => manifestNotFound(manifestId),
          ),

        listUsages: (filter, { offset, limit }) =>
          Effect.flatMap(
            fetching(() => isPackage(drizzle, filter)),
            (condition) =>
              fetchingPage(
                () =>
                  usagesWhere(condition)
                    .orderBy(repos.fullNameKey, manifests.position, dependencies.position)
                    .limit(limit)
                    .offset(offset),
                () => drizzle.$count(usagesWhere(condition).as("usages")),
              ),
          ),

        save: (draft, scannedAt) =>
          firstOrFail(
            saving(() => replaceSnapshot(drizzle, draft, scannedAt)),
            () => repoNotFound(draft.repoId),
          ),
      })
    }),
  )
