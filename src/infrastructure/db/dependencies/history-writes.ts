import { and, eq, isNull, notExists, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { VersionId } from "../../../domain/dependencies/stored-version.ts"
import {
  type CurrentVersion,
  reviseHistory,
  type VersionUses,
} from "../../../domain/dependencies/version-history.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import { insertRows } from "../query/bulk-writes.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf, subquery } from "../query/sql.ts"
import { entriesOfRepos } from "./entries.ts"
import { toHistoryRow } from "./rows.ts"
import { history, manifests, type snapshots, versions } from "./tables.ts"

/** Brings a repo's history, and the counters of packages, in line with its stored manifests. */
export const storeHistory = async (
  db: Drizzle,
  { repoId, isActive }: typeof snapshots.$inferSelect,
  formerIds: ReadonlyMap<VersionId, VersionId>,
  now: Instant,
): Promise<void> => {
  const [before, after] = await Promise.all([loadCurrent(db, repoId), countUses(db, repoId)])
  const { changed, ended, superseded } = reviseHistory(before, after, formerIds, now)

  const hadIds = new Set(before.map(({ versionId }) => versionId))
  const rewritten = changed.map(({ versionId }) => versionId).filter((id) => hadIds.has(id))
  const replaced = [...superseded, ...rewritten]
  // Adding 0 keeps the planner off the index by version, where a common one has a row for every repo.
  const isAmong = (ids: readonly VersionId[]): SQL | undefined =>
    and(isCurrentIn(repoId), isAnyOf(sql`${history.versionId} + 0`, ids))
  if (replaced.length > 0) await db.delete(history).where(isAmong(replaced))
  if (ended.length > 0) await db.update(history).set({ until: now }).where(isAmong(ended))
  await insertRows(
    db,
    history,
    changed.map((version) => toHistoryRow(repoId, version)),
  )

  const hasOtherVersions = ended.length > 0 || changed.length > rewritten.length
  if (isActive && hasOtherVersions) {
    await db.execute(sql`select count_packages(${idsOf(before)}, ${idsOf(after)})`)
  }
  // Erasing a repo finds its versions by their history, and so would leave these behind.
  if (superseded.length > 0) {
    const users = subquery.select().from(history).where(eq(history.versionId, versions.id)).limit(1)
    await db.delete(versions).where(and(isAnyOf(versions.id, superseded), notExists(users)))
  }
}

const isCurrentIn = (repoId: RepoId): SQL | undefined =>
  and(eq(history.repoId, repoId), isNull(history.until))

const idsOf = (uses: readonly VersionUses[]): SQL =>
  sql`${sql.param(uses.map(({ versionId }) => versionId))}::int[]`

const orZero = (count: SQLWrapper): SQL<number> => sql`coalesce(${count}, 0)`

const loadCurrent = (db: Drizzle, repoId: RepoId): Promise<CurrentVersion[]> =>
  db
    .select({
      versionId: history.versionId,
      since: history.since,
      directUses: orZero(history.directUses),
      indirectUses: orZero(history.indirectUses),
      otherUses: orZero(history.otherUses),
    })
    .from(history)
    .where(isCurrentIn(repoId))

const countUses = (db: Drizzle, repoId: RepoId): Promise<VersionUses[]> => {
  const entry = entriesOfRepos([repoId])
  const countIf = (test: SQL): SQL<number> =>
    sql`count(*) filter (where ${entry.isDirect} is ${test})::int`
  return db
    .select({
      versionId: entry.versionId,
      directUses: countIf(sql`true`),
      indirectUses: countIf(sql`false`),
      otherUses: countIf(sql`null`),
    })
    .from(entry)
    .innerJoin(manifests, and(eq(manifests.repoId, repoId), eq(manifests.graphId, entry.graphId)))
    .groupBy(entry.versionId)
}
