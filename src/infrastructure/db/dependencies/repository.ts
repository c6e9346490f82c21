import { and, sql } from "drizzle-orm"
import type { PgTable } from "drizzle-orm/pg-core"
import { Effect, Layer, Number } from "effect"
import { type RepoId, repoNotFound, type RepoSelection } from "../../../domain/catalog/repo.ts"
import { DependencyRepository } from "../../../domain/dependencies/dependency-repository.ts"
import type { Dependency } from "../../../domain/dependencies/dependency.ts"
import {
  type DependencySnapshot,
  type ManifestId,
  manifestNotFound,
  snapshotNotFound,
} from "../../../domain/dependencies/snapshot.ts"
import type { ManifestDraft } from "../../../domain/dependencies/snapshot-draft.ts"
import type { NotFound, SaveFailed } from "../../../domain/shared/errors.ts"
import { selectedRepoColumns } from "../catalog/rows.ts"
import { repos } from "../catalog/tables.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { batched, isInRange, rangeKey } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { fetching, fetchingPage, firstOrFail, saving } from "../query/failures.ts"
import { type Keyset, rowCounter, sortedList } from "../query/list.ts"
import { isAnyKey } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
import { makeUpkeep } from "../query/upkeep.ts"
import { isPackage } from "./conditions.ts"
import { ecosystemsByRepoIds, ecosystemsInUse } from "./ecosystems.ts"
import { dependencyColumns, snapshotsByRepoIds } from "./rows.ts"
import {
  dependencies,
  manifests,
  packages,
  packageVersions,
  snapshots,
  talliedDependencies,
} from "./tables.ts"
import { type OnDependenciesAdded, replaceGitHubManifest, replaceSnapshot } from "./writes.ts"

/** A save also writes findings. That step is passed in, so that this area need not know advisories. */
export const drizzleDependencyRepository = (
  onAdded: OnDependenciesAdded,
  derivedTables: readonly PgTable[],
): Layer.Layer<DependencyRepository, never, Database> =>
  Layer.effect(
    DependencyRepository,
    Database.useSync(({ drizzle }) => {
      const loadSnapshot = batched<RepoId, DependencySnapshot>((ids) =>
        snapshotsByRepoIds(drizzle, { keys: ids }),
      )
      const loadDependencies = batched<ManifestId, Dependency, PageRange>(
        (ids, [range]) => dependencyRanges(drizzle, { keys: ids, ...range }),
        rangeKey,
      )
      const upkeep = makeUpkeep(drizzle, dependencies, [
        manifests,
        snapshots,
        packages,
        packageVersions,
        talliedDependencies,
        ...derivedTables,
      ])
      const writer = { drizzle, onAdded }
      const write = (
        repoId: RepoId,
        written: readonly Pick<ManifestDraft, "dependencies">[],
        query: () => Promise<DependencySnapshot[]>,
      ): Effect.Effect<DependencySnapshot, NotFound | SaveFailed> =>
        Effect.tap(
          firstOrFail(saving(query), () => repoNotFound(repoId)),
          () =>
            Effect.sync(() =>
              upkeep.noteWritten(Number.sumAll(written.map((each) => each.dependencies.length))),
            ),
        )

      return DependencyRepository.of({
        findSnapshot: (repoId) => firstOrFail(loadSnapshot(repoId), () => snapshotNotFound(repoId)),

        listDependencies: (manifestId, range) =>
          Effect.filterOrFail(
            loadDependencies(manifestId, range),
            (found) => found.length > 0,
            () => manifestNotFound(manifestId),
          ),

        listUsages: (filter, window, repoFields) =>
          Effect.flatMap(
            fetching(async () => [await isPackage(drizzle, filter)]),
            (conditions) =>
              fetchingPage(
                () =>
                  usageList(drizzle, { shape: repoFields, conditions, window, isPrepared: false }),
                () => countUsages(drizzle, conditions),
              ),
          ),

        ecosystemsInUse: fetching(() => ecosystemsInUse(drizzle)),

        ecosystemsOf: batched((keys) => ecosystemsByRepoIds(drizzle, { keys })),

        save: (draft, scannedAt) =>
          write(draft.repoId, draft.manifests, () => replaceSnapshot(writer, draft, scannedAt)),

        saveFromGitHub: (repoId, listed, scannedAt) =>
          write(repoId, [{ dependencies: listed }], () =>
            replaceGitHubManifest(writer, repoId, listed, scannedAt),
          ),

        optimize: upkeep.optimize,
      })
    }),
  )

const usages = sql`${dependencies} join ${manifests} on ${manifests.id} = ${dependencies.manifestId}
  join ${repos} on ${repos.id} = ${manifests.repoId} and ${repos.goneAt} is null`

const USAGE_ORDER: Keyset = {
  keys: [repos.fullNameKey, manifests.position, dependencies.position],
  isDescending: false,
}

const usageList = sortedList((repoFields: RepoSelection, { from }) =>
  statement(
    {
      repo: selectedRepoColumns(repoFields),
      manifestPath: manifests.path,
      dependency: dependencyColumns,
    },
    from(usages, USAGE_ORDER),
  ),
)

const countUsages = rowCounter(usages)

const dependencyRanges = statement(
  { key: dependencies.manifestId, item: dependencyColumns },
  (select) =>
    select
      .from(dependencies)
      .where(and(isAnyKey(dependencies.manifestId), isInRange(dependencies.position)))
      .orderBy(dependencies.position),
)
