import { and, eq, isNull, notExists, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import { Array } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { VersionId } from "../../../domain/dependencies/stored-version.ts"
import { reviseHistory, type VersionUses } from "../../../domain/dependencies/version-history.ts"
import type { Instant } from "../../../domain/shared/instant.ts"
import { ROWS_PER_STATEMENT } from "../query/bulk-writes.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { Computed } from "../query/fields.ts"
import { isAnyOf, subquery } from "../query/sql.ts"
import { type Params, statement, writeStatement } from "../query/statement.ts"
import { graphs, history, manifests, type snapshots, versions } from "./tables.ts"

/** Brings a repo's history, and the counters of packages, in line with its stored manifests. */
export const storeHistory = async (
  db: Drizzle,
  { repoId, isActive }: typeof snapshots.$inferSelect,
  formerIds: ReadonlyMap<VersionId, VersionId>,
  now: Instant,
): Promise<void> => {
  const [before, after] = await Promise.all([
    loadCurrent(db, { repoId }),
    countUses(db, { repoId }),
  ])
  const { changed, ended, superseded } = reviseHistory(before, after, formerIds, now)

  const hadIds = new Set(before.map(({ versionId }) => versionId))
  const rewritten = changed.map(({ versionId }) => versionId).filter((id) => hadIds.has(id))
  const replaced = [...superseded, ...rewritten]
  // Adding 0 keeps the planner off the index by version, where a common one has a row for every repo.
  const isAmong = (ids: readonly VersionId[]): SQL | undefined =>
    and(
      eq(history.repoId, repoId),
      isNull(history.until),
      isAnyOf(sql`${history.versionId} + 0`, ids),
    )
  if (replaced.length > 0) await db.delete(history).where(isAmong(replaced))
  if (ended.length > 0) await db.update(history).set({ until: now }).where(isAmong(ended))
  for (const chunk of Array.chunksOf(changed, ROWS_PER_STATEMENT)) {
    await insertCurrent(db, {
      repoId,
      ids: idsOf(chunk),
      since: chunk.map(({ since }) => since),
      direct: chunk.map(({ directUses }) => directUses),
      indirect: chunk.map(({ indirectUses }) => indirectUses),
      other: chunk.map(({ otherUses }) => otherUses),
    })
  }

  const hasOtherVersions = ended.length > 0 || changed.length > rewritten.length
  if (isActive && hasOtherVersions) {
    await countPackages(db, { before: idsOf(before), after: idsOf(after) })
  }

  // Deleting a repo finds its versions by their history, and so would leave these behind.
  if (superseded.length > 0) {
    const users = subquery.select().from(history).where(eq(history.versionId, versions.id)).limit(1)
    await db.delete(versions).where(and(isAnyOf(versions.id, superseded), notExists(users)))
  }
}

const idsOf = (uses: readonly VersionUses[]): VersionId[] => uses.map(({ versionId }) => versionId)

interface CurrentColumns extends Record<
  "ids" | "direct" | "indirect" | "other",
  readonly number[]
> {
  readonly repoId: RepoId
  readonly since: readonly Instant[]
}

/** The rows travel as arrays, which PostgreSQL reads faster than JSON. */
const insertCurrent = writeStatement(
  (on, { repoId, ids, since, direct, indirect, other }: Params<CurrentColumns>) =>
    on.insert(history).select(
      sql`select ${repoId}::bigint, since::timestamptz, null, id, nullif(direct, 0), nullif(indirect, 0), nullif(other, 0)
      from unnest(${ids}::int[], ${since}::text[], ${direct}::int[], ${indirect}::int[], ${other}::int[])
      as given (id, since, direct, indirect, other)`,
    ),
)

const countPackages = writeStatement(
  (_, { before, after }: Params<Record<"before" | "after", readonly VersionId[]>>) =>
    sql`select count_packages(${before}::int[], ${after}::int[])`,
)

const orZero = (count: SQLWrapper): Computed<number> =>
  new Computed(sql`coalesce(${count}, 0)`, Number)

const loadCurrent = statement(
  {
    versionId: history.versionId,
    since: history.since,
    directUses: orZero(history.directUses),
    indirectUses: orZero(history.indirectUses),
    otherUses: orZero(history.otherUses),
  },
  (select, { repoId }: Params<{ repoId: RepoId }>) =>
    select.from(history).where(and(eq(history.repoId, repoId), isNull(history.until))),
)

const countUses = statement(
  {
    versionId: new Computed(sql`version_id`, (id: VersionId) => id),
    directUses: new Computed(sql`count(*) filter (where is_direct)`, Number),
    indirectUses: new Computed(sql`count(*) filter (where not is_direct)`, Number),
    otherUses: new Computed(sql`count(*) filter (where is_direct is null)`, Number),
  },
  (select, { repoId }: Params<{ repoId: RepoId }>) =>
    select
      .from(manifests)
      .innerJoin(graphs, eq(graphs.id, manifests.graphId))
      .crossJoin(
        sql`unnest(${graphs.versionIds}, ${graphs.directness}) as entry (version_id, is_direct)`,
      )
      .where(eq(manifests.repoId, repoId))
      .groupBy(sql`version_id`)
      .orderBy(sql`version_id`),
)
