import { eq, isNotNull, not, type SQL, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { blindSpotsOf, type ScanStatus, ScanStatuses } from "../../../domain/alerts/blind-spot.ts"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { ReportOutcome } from "../../../domain/dependencies/report-queue.ts"
import { groupBy } from "../../../domain/shared/collections.ts"
import { loadKnownEcosystems } from "../advisories/repository.ts"
import { repos } from "../catalog/tables.ts"
import { history, manifests, reportAttempts, snapshots } from "../dependencies/tables.ts"
import { batched } from "../query/batched.ts"
import { adHoc, type Condition } from "../query/condition.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf, subquery } from "../query/sql.ts"
import { queue } from "./tables.ts"

export const drizzleScanStatuses: Layer.Layer<ScanStatuses, never, Database> = Layer.effect(
  ScanStatuses,
  Database.useSync(({ drizzle }) => {
    const statusOf = batched<RepoId, ScanStatus>((ids) =>
      loadScanStatuses(drizzle, isAnyOf(repos.id, ids)),
    )
    return ScanStatuses.of({
      of: (repoId) => Effect.map(statusOf(repoId), ([status = DELETED]) => status),
    })
  }),
)

const DELETED: ScanStatus = {
  manifests: undefined,
  reportOutcome: null,
  hasHistory: false,
  isQueued: false,
  isGone: true,
}

/**
 * A condition on `repos`. The domain judges each repo that has a snapshot, so that its rule needs no
 * twin in SQL. Any other repo has not been read.
 */
export const hasBlindSpot = async (db: Drizzle, flag: boolean): Promise<Condition> => {
  const [states, known] = await Promise.all([
    loadScanStatuses(db, isNotNull(snapshots.repoId)),
    loadKnownEcosystems(db),
  ])
  const clear = states.filter(({ item }) => blindSpotsOf(item, known).length === 0)
  const isClear = isAnyOf(
    repos.id,
    clear.map(({ key }) => key),
  )
  return adHoc(flag ? not(isClear) : isClear)
}

/** Unlike `exists`, a limit is never planned as a hash of the whole table. */
const hasRowIn = (table: typeof history | typeof queue): SQL<boolean> =>
  sql`${subquery.select({ id: table.repoId }).from(table).where(eq(table.repoId, repos.id)).limit(1)} is not null`

const loadScanStatuses = async (
  db: Drizzle,
  where: SQL,
): Promise<{ key: RepoId; item: ScanStatus }[]> => {
  const rows = await db
    .select({
      repoId: repos.id,
      snapshotId: snapshots.repoId,
      own: {
        reportOutcome: sql<ReportOutcome | null>`${reportAttempts.outcome}`,
        hasHistory: hasRowIn(history),
        isQueued: hasRowIn(queue),
        isGone: sql<boolean>`${repos.goneAt} is not null`,
      },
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
    const [{ snapshotId, own }] = ofRepo
    const listed =
      snapshotId === null ? undefined : ofRepo.flatMap(({ manifest }) => manifest ?? [])
    return { key, item: { ...own, manifests: listed } }
  })
}
