import { and, count, eq, gte, inArray, lt, or, type SQL, sql, sum } from "drizzle-orm"
import { Layer, Number as Numbers } from "effect"
import type { AdvisoryRecord } from "../../../domain/advisories/advisory-record.ts"
import {
  type MatchInputs,
  type MatchScope,
  MatchStore,
  type RematchedVersion,
} from "../../../domain/advisories/match-store.ts"
import {
  type AdvisedPackage,
  advisedKeysOf,
  type Match,
  NESTING_ECOSYSTEM,
} from "../../../domain/advisories/matching.ts"
import type { StoredVersion } from "../../../domain/dependencies/stored-version.ts"
import { packageKey } from "../../../domain/packages/package-filter.ts"
import { distinct, groupBy } from "../../../domain/shared/collections.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { packages, versions } from "../dependencies/tables.ts"
import { replaceRows } from "../query/bulk-writes.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { runWrite } from "../query/run.ts"
import { isAnyOf, onlyRow, subquery } from "../query/sql.ts"
import { loadGroups } from "./groups.ts"
import { advisoryIds, affectedPackages, matches, matchQueue } from "./tables.ts"

export const drizzleMatchStore: Layer.Layer<MatchStore, never, Database> = Layer.effect(
  MatchStore,
  Database.useSync(({ drizzle }) =>
    MatchStore.of({
      load: (scope) =>
        runWrite(drizzle, (db) =>
          "versions" in scope
            ? loadForVersions(db, scope.versions)
            : loadForGroups(db, scope.groupKeys),
        ),

      replace: (scope, rows) => runWrite(drizzle, (db) => replaceMatches(db, scope, rows)),

      estimateWork: (records) => runWrite(drizzle, (db) => estimateWork(db, records)),

      takeQueued: (limit) => runWrite(drizzle, (db) => takeQueued(db, limit)),

      queuedCount: runWrite(
        drizzle,
        async (db) => onlyRow(await db.select({ count: count() }).from(matchQueue)).count,
      ),
    }),
  ),
)

type PackageRow = typeof affectedPackages.$inferSelect

const loadForVersions = async (
  db: Drizzle,
  given: readonly StoredVersion[],
): Promise<MatchInputs> => {
  const rows = await db
    .select()
    .from(affectedPackages)
    .where(
      and(
        isAnyOf(affectedPackages.ecosystem, distinct(given.map(({ ecosystem }) => ecosystem))),
        isAnyOf(affectedPackages.nameKey, distinct(given.flatMap(advisedKeysOf))),
      ),
    )
  return { packages: await withGroups(db, rows), versions: given }
}

const loadForGroups = async (db: Drizzle, groupKeys: readonly string[]): Promise<MatchInputs> => {
  const recordKeys = subquery
    .select({ key: advisoryIds.key })
    .from(advisoryIds)
    .where(isAnyOf(advisoryIds.groupKey, groupKeys))
  const rows = await db
    .select()
    .from(affectedPackages)
    .where(inArray(affectedPackages.recordKey, recordKeys))
  const named = await db.select().from(versions).where(isNamedBy(rows))
  // Most records are about packages that no repo has, and need no group.
  const usedKeys = new Set(named.flatMap(advisedKeysOf))
  const used = rows.filter(({ nameKey }) => usedKeys.has(nameKey))
  return { packages: await withGroups(db, used), versions: named }
}

const isNamedBy = (rows: readonly PackageRow[]): SQL | undefined => {
  const keysOf = (chosen: readonly PackageRow[]): string[] =>
    distinct(chosen.map(({ nameKey }) => nameKey))
  // `0` is the character after the slash.
  const areNested = keysOf(rows.filter(({ ecosystem }) => ecosystem === NESTING_ECOSYSTEM)).map(
    (key) => and(gte(versions.nameKey, `${key}/`), lt(versions.nameKey, `${key}0`)),
  )
  return or(isAnyOf(versions.nameKey, keysOf(rows)), ...areNested)
}

const withGroups = async (db: Drizzle, rows: readonly PackageRow[]): Promise<AdvisedPackage[]> => {
  const groups = await loadGroups(
    db,
    rows.map(({ recordKey }) => recordKey),
  )
  return rows.flatMap((row) => {
    const group = groups.get(row.recordKey)
    return group ? { ...row, group } : []
  })
}

const replaceMatches = async (
  db: Drizzle,
  scope: MatchScope,
  rows: readonly Match[],
): Promise<RematchedVersion[]> => {
  const isInScope =
    "versions" in scope
      ? isAnyOf(
          matches.versionId,
          scope.versions.map(({ id }) => id),
        )
      : isAnyOf(matches.groupKey, scope.groupKeys)
  const { removed, written } = await replaceRows(
    db,
    matches,
    { scope: isInScope, key: ["versionId", "groupKey"] },
    rows,
  )
  const removedCounts = new Map(written.map(({ versionId }) => [versionId, 0]))
  for (const { versionId } of removed)
    removedCounts.set(versionId, (removedCounts.get(versionId) ?? 0) + 1)
  return [...removedCounts].map(([versionId, removedMatches]) => ({ versionId, removedMatches }))
}

const estimateWork = async (db: Drizzle, records: readonly AdvisoryRecord[]): Promise<number[]> => {
  const stored = await db
    .select({ recordKey: affectedPackages.recordKey, nameKey: affectedPackages.nameKey })
    .from(affectedPackages)
    .where(
      isAnyOf(
        affectedPackages.recordKey,
        records.map(({ id }) => foldCase(id)),
      ),
    )
  const storedByRecord = groupBy(stored, ({ recordKey }) => recordKey)
  const nameKeys = records.map(({ id, affected }) =>
    distinct([
      ...affected.map(({ name, ecosystem }) => packageKey(name, ecosystem)),
      ...(storedByRecord.get(foldCase(id)) ?? []).map(({ nameKey }) => nameKey),
    ]),
  )

  const users = subquery
    .select({ count: sum(packages.repoCount) })
    .from(packages)
    .where(eq(packages.nameKey, versions.nameKey))
  const rows = await db
    .select({
      nameKey: versions.nameKey,
      work: sql`${count()} + coalesce(${users}, 0)`.mapWith(Number),
    })
    .from(versions)
    .where(isAnyOf(versions.nameKey, distinct(nameKeys.flat())))
    .groupBy(versions.nameKey)
  const workByName = new Map(rows.map(({ nameKey, work }) => [nameKey, work]))
  return nameKeys.map((keys) => Numbers.sumAll(keys.map((key) => workByName.get(key) ?? 0)))
}

const takeQueued = async (db: Drizzle, limit: number): Promise<StoredVersion[]> => {
  const first = subquery.select().from(matchQueue).orderBy(matchQueue.versionId).limit(limit)
  const taken = await db.delete(matchQueue).where(inArray(matchQueue.versionId, first)).returning()
  return db
    .select()
    .from(versions)
    .where(
      isAnyOf(
        versions.id,
        taken.map(({ versionId }) => versionId),
      ),
    )
}
