import { and, eq, gt, isNull, lt, type SQL, sql } from "drizzle-orm"
import { Effect } from "effect"
import type { RepoSelection } from "../../../domain/catalog/repo.ts"
import type { PackageUsagePage } from "../../../domain/dependencies/dependency-repository.ts"
import type { PackageUsage } from "../../../domain/dependencies/snapshot.ts"
import type { PackageFilter } from "../../../domain/packages/package-filter.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { selectedRepoColumns } from "../catalog/rows.ts"
import { repos } from "../catalog/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { runPageQuery, runQuery } from "../query/run.ts"
import { ifSet, onlyRow, subquery } from "../query/sql.ts"
import { acceptedVersions, isCurrentUse, type VersionCondition } from "./conditions.ts"
import { loadUses } from "./entries.ts"
import { history } from "./tables.ts"

/** The history says how many usages each repo has, so only the graphs of a page's repos are unpacked. */
export const listUsages = (
  pool: Drizzle,
  filter: PackageFilter,
  range: PageRange,
  repoFields: RepoSelection,
): Effect.Effect<PackageUsagePage, FetchFailed> =>
  Effect.flatMap(
    runQuery(pool, (db) => acceptedVersions(db, filter)),
    (isAccepted) =>
      runPageQuery(
        pool,
        (db) => loadPage(db, isAccepted, filter, range, repoFields),
        (db) => countUsages(db, isAccepted, filter),
      ),
  )

const isInActiveRepo = and(eq(repos.id, history.repoId), isNull(repos.goneAt))

const sumOfUses = ({ isDirect }: PackageFilter): SQL => {
  const { directUses, indirectUses, otherUses } = history
  const counts =
    isDirect === undefined
      ? [directUses, indirectUses, otherUses]
      : [isDirect ? directUses : indirectUses]
  return sql.join(
    counts.map((count) => sql`coalesce(sum(${count}), 0)`),
    sql` + `,
  )
}

const countUsages = async (
  db: Drizzle,
  isAccepted: VersionCondition,
  filter: PackageFilter,
): Promise<number> =>
  onlyRow(
    await db
      .select({ count: sumOfUses(filter).mapWith(Number) })
      .from(history)
      .innerJoin(repos, isInActiveRepo)
      .where(isCurrentUse(isAccepted, filter)),
  ).count

const loadPage = async (
  db: Drizzle,
  isAccepted: VersionCondition,
  filter: PackageFilter,
  { offset, limit }: PageRange,
  repoFields: RepoSelection,
): Promise<PackageUsage[]> => {
  const own = sumOfUses(filter)
  const runningTotal = sql`sum(${own}) over (order by ${repos.fullNameKey})`
  const users = subquery
    .select({
      id: repos.id,
      start: sql`${runningTotal} - (${own})`.mapWith(Number).as("first_usage"),
      end: runningTotal.as("last_usage"),
    })
    .from(history)
    .innerJoin(repos, isInActiveRepo)
    .where(isCurrentUse(isAccepted, filter))
    .groupBy(repos.id)
    .as("users")
  const onPage = await db
    .select({ repo: selectedRepoColumns(repoFields), start: users.start })
    .from(users)
    .innerJoin(repos, eq(repos.id, users.id))
    .where(and(gt(users.end, offset), lt(users.start, offset + limit)))
    .orderBy(users.start)
  const [first] = onPage
  if (first === undefined) return []

  const byId = new Map(onPage.map(({ repo }) => [repo.id, repo]))
  const uses = await loadUses(
    db,
    [...byId.keys()],
    (entry) =>
      and(
        isAccepted(entry.versionId),
        ifSet(filter.isDirect, (flag) => eq(entry.isDirect, flag)),
      ),
    { offset: offset - first.start, limit },
  )
  return uses.flatMap(
    ({ repoId, manifestPath, manifestPosition, versionId, nameKey, ...dependency }) => {
      const repo = byId.get(repoId)
      return repo ? { repo, manifestPath, dependency } : []
    },
  )
}
