import { eq, isNotNull, not, type SQL } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { blindSpotsOf, type ReadState, ReadStates } from "../../../domain/alerts/blind-spot.ts"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { groupBy } from "../../../domain/shared/collections.ts"
import { loadKnownEcosystems } from "../advisories/repository.ts"
import { repos } from "../catalog/tables.ts"
import { manifests, reportAttempts, snapshots } from "../dependencies/tables.ts"
import { batched } from "../query/batched.ts"
import { adHoc, type Condition } from "../query/condition.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf } from "../query/sql.ts"

export const drizzleReadStates: Layer.Layer<ReadStates, never, Database> = Layer.effect(
  ReadStates,
  Database.useSync(({ drizzle }) => {
    const stateOf = batched<RepoId, ReadState>((ids) =>
      loadReadStates(drizzle, isAnyOf(repos.id, ids)),
    )
    return ReadStates.of({
      of: (repoId) =>
        Effect.map(
          stateOf(repoId),
          ([state]) => state ?? { manifests: undefined, reportOutcome: null },
        ),
    })
  }),
)

/**
 * A condition on `repos`. The domain judges each repo that has a snapshot, so that its rule needs no
 * twin in SQL. Any other repo has not been read.
 */
export const hasBlindSpot = async (db: Drizzle, flag: boolean): Promise<Condition> => {
  const [states, known] = await Promise.all([
    loadReadStates(db, isNotNull(snapshots.repoId)),
    loadKnownEcosystems(db),
  ])
  const clear = states.filter(({ item }) => blindSpotsOf(item, known).length === 0)
  const isClear = isAnyOf(
    repos.id,
    clear.map(({ key }) => key),
  )
  return adHoc(flag ? not(isClear) : isClear)
}

const loadReadStates = async (
  db: Drizzle,
  where: SQL,
): Promise<{ key: RepoId; item: ReadState }[]> => {
  const rows = await db
    .select({
      repoId: repos.id,
      snapshotId: snapshots.repoId,
      reportOutcome: reportAttempts.outcome,
      manifest: {
        path: manifests.path,
        source: manifests.source,
        ecosystems: manifests.ecosystems,
      },
    })
    .from(repos)
    .leftJoin(snapshots, eq(snapshots.repoId, repos.id))
    .leftJoin(manifests, eq(manifests.repoId, repos.id))
    .leftJoin(reportAttempts, eq(reportAttempts.repoId, repos.id))
    .where(where)
    .orderBy(manifests.position)
  return [...groupBy(rows, ({ repoId }) => repoId)].map(([key, ofRepo]) => {
    const [{ snapshotId, reportOutcome }] = ofRepo
    const listed =
      snapshotId === null ? undefined : ofRepo.flatMap(({ manifest }) => manifest ?? [])
    return { key, item: { manifests: listed, reportOutcome } }
  })
}
