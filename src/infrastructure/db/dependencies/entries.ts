// A graph's arrays, read as one row for each dependency.
import { and, eq, inArray, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { GraphId, ListedDependency } from "../../../domain/dependencies/snapshot.ts"
import type { VersionId } from "../../../domain/dependencies/stored-version.ts"
import type { DependencyScope } from "../../../domain/packages/alert-filter.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf, subquery } from "../query/sql.ts"
import { graphs, manifests, versions } from "./tables.ts"

/** The entries of the graphs that meet a condition, or only those in a range of positions. */
const entriesWhere = (where: SQL, range?: PageRange) => {
  const offset = sql`${range?.offset ?? 0}::int`
  const sliced = (array: SQLWrapper): SQL =>
    range ? sql`(${array})[${offset} + 1 : ${offset} + ${range.limit}::int]` : sql`${array}`
  // In a select list, the shorter of several `unnest`s goes on with nulls.
  const items = <A>(array: SQLWrapper, name: string): SQL.Aliased<A> =>
    sql<A>`unnest(${sliced(array)})`.as(`entry_${name}`)
  return subquery
    .select({
      graphId: graphs.id,
      position: sql<number>`${offset} + generate_subscripts(${sliced(graphs.versionIds)}, 1)`.as(
        "entry_position",
      ),
      versionId: items<VersionId>(graphs.versionIds, "version_id"),
      name: items<string | null>(graphs.names, "name"),
      isDirect: items<boolean | null>(graphs.directness, "is_direct"),
      scope: items<DependencyScope | null>(graphs.scopes, "scope"),
      license: items<string | null>(graphs.licenses, "license"),
      sourcePath: items<string | null>(graphs.sourcePaths, "source_path"),
    })
    .from(graphs)
    .where(where)
    .as("entry")
}

export type Entries = ReturnType<typeof entriesWhere>

/** The entries of these repos' manifests. A graph that two manifests have is there once. */
const entriesOfRepos = (repoIds: readonly RepoId[]): Entries =>
  entriesWhere(
    inArray(
      graphs.id,
      subquery
        .select({ id: manifests.graphId })
        .from(manifests)
        .where(isAnyOf(manifests.repoId, repoIds)),
    ),
  )

/** For a query that joins `versions` to the entries. */
const dependencyColumns = (entry: Entries) =>
  ({
    ecosystem: versions.ecosystem,
    name: sql<string>`coalesce(${entry.name}, ${versions.nameKey})`,
    version: versions.version,
    isDirect: entry.isDirect,
    scope: entry.scope,
    license: entry.license,
    sourcePath: entry.sourcePath,
    isFromRegistry: versions.isFromRegistry,
    graphId: entry.graphId,
    position: entry.position,
  }) satisfies Record<keyof ListedDependency, unknown>

/** The dependencies in a range of each graph, or at some of its positions, in saved order. */
export const loadDependencies = (
  db: Drizzle,
  graphIds: readonly GraphId[],
  { range, positions }: { readonly range?: PageRange; readonly positions?: readonly number[] },
): Promise<ListedDependency[]> => {
  const entry = entriesWhere(isAnyOf(graphs.id, graphIds), range)
  return db
    .select(dependencyColumns(entry))
    .from(entry)
    .innerJoin(versions, eq(versions.id, entry.versionId))
    .where(positions && isAnyOf(entry.position, positions))
    .orderBy(entry.position)
}

/** One entry of one manifest. */
export interface UseRow extends ListedDependency {
  readonly repoId: RepoId
  readonly manifestPath: string
  readonly manifestPosition: number
  readonly versionId: VersionId
  readonly nameKey: string
}

/** The uses that meet a condition on their entry and on `versions`, by repo and then in saved order. */
export const loadUses = (
  db: Drizzle,
  repoIds: readonly RepoId[],
  where: (entry: Entries) => SQL | undefined,
  range?: PageRange,
): Promise<UseRow[]> => {
  const entry = entriesOfRepos(repoIds)
  const uses = db
    .select({
      ...dependencyColumns(entry),
      repoId: manifests.repoId,
      manifestPath: manifests.path,
      manifestPosition: manifests.position,
      versionId: versions.id,
      nameKey: versions.nameKey,
    })
    .from(entry)
    .innerJoin(versions, eq(versions.id, entry.versionId))
    .innerJoin(
      manifests,
      and(isAnyOf(manifests.repoId, repoIds), eq(manifests.graphId, entry.graphId)),
    )
    .where(where(entry))
    .orderBy(
      sql`array_position(${sql.param(repoIds)}::bigint[], ${manifests.repoId})`,
      manifests.position,
      entry.position,
    )
  return range ? uses.limit(range.limit).offset(range.offset) : uses
}
