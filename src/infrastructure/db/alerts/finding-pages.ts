import { and, desc, eq, getTableColumns, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import { type Advisory, narrowAdvisory } from "../../../domain/advisories/advisory.ts"
import type { Finding } from "../../../domain/alerts/finding.ts"
import type { RepoSelection } from "../../../domain/catalog/repo.ts"
import { SEVERITIES } from "../../../domain/packages/severity.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { loadGroups } from "../advisories/groups.ts"
import { selectedRepoColumns } from "../catalog/rows.ts"
import { repos } from "../catalog/tables.ts"
import { manifests, versions } from "../dependencies/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { subquery } from "../query/sql.ts"
import { parentId, parentsOf } from "./parents.ts"
import { findings } from "./tables.ts"

const sortable = { ...getTableColumns(findings), fullNameKey: repos.fullNameKey }

type SortField = "severityRank" | "fullNameKey" | "manifestPosition" | "position" | "groupKey"

const sortKeys = (row: Record<SortField, SQLWrapper>): SQL[] => [
  desc(row.severityRank),
  ...[row.fullNameKey, row.manifestPosition, row.position, row.groupKey].map((key) => sql`${key}`),
]

const sorted = (where: SQL | undefined) =>
  subquery
    .select(sortable)
    .from(findings)
    .innerJoin(repos, eq(repos.id, findings.repoId))
    .where(where)
    .orderBy(...sortKeys(sortable))
    .$dynamic()

type Sorted = ReturnType<typeof sorted>

/** The findings that meet a condition, or one page of them. */
export const findingsWhere = (where: SQL | undefined, range?: PageRange): Sorted =>
  range ? sorted(where).limit(range.limit).offset(range.offset) : sorted(where)

/** Within one severity, the first findings can be read by walking the repos in the order of their names. */
export const pageOfAll = (where: SQL | undefined, { offset, limit }: PageRange): Sorted => {
  const firsts = SEVERITIES.map((_, rank) =>
    sorted(and(eq(findings.severityRank, rank), where)).limit(offset + limit),
  )
    .reduce((all, next) => all.unionAll(next))
    .as("firsts")
  return subquery
    .select()
    .from(firsts)
    .orderBy(...sortKeys(firsts))
    .limit(limit)
    .offset(offset) as unknown as Sorted
}

/**
 * Reads the page once for each parent, or once if there are none, and joins what a finding refers to
 * only to its rows.
 */
export const loadFindings = async (
  db: Drizzle,
  rows: Sorted,
  repoFields: RepoSelection,
  parentIds: readonly bigint[] = [0n],
): Promise<{ key: bigint; item: Finding }[]> => {
  const page = rows.as("page")
  const {
    alertId,
    verdict,
    fixedIn,
    recordKeys,
    name,
    isDirect,
    scope,
    license,
    sourcePath,
    position,
  } = page
  const { ecosystem, version, isFromRegistry } = versions
  const found = await db
    .select({
      key: parentId,
      recordKeys,
      own: { alertId, verdict, fixedIn, manifestPath: manifests.path },
      repo: selectedRepoColumns(repoFields),
      dependency: {
        ...{ ecosystem, name, version, isDirect, scope, license, sourcePath, isFromRegistry },
        ...{ graphId: manifests.graphId, position },
      },
    })
    .from(parentsOf(parentIds))
    .crossJoinLateral(page)
    .innerJoin(repos, eq(repos.id, page.repoId))
    .innerJoin(
      manifests,
      and(eq(manifests.repoId, page.repoId), eq(manifests.position, page.manifestPosition)),
    )
    .innerJoin(versions, eq(versions.id, page.versionId))
    .orderBy(...sortKeys(page))
  return (await withAdvisories(db, found)).map(({ key, own, repo, dependency, advisory }) => ({
    key,
    item: { ...own, repo, dependency, advisory },
  }))
}

/** Leaves out a row whose records have all been withdrawn, and which only waits in the queue. */
export const withAdvisories = async <Row extends { readonly recordKeys: readonly string[] }>(
  db: Drizzle,
  rows: readonly Row[],
): Promise<(Row & { readonly advisory: Advisory })[]> => {
  const groups = await loadGroups(
    db,
    rows.flatMap(({ recordKeys }) => recordKeys),
  )
  return rows.flatMap((row) => {
    const [group] = row.recordKeys.flatMap((key) => {
      const found = groups.get(key)
      return found?.records.some(({ id }) => foldCase(id) === key) ? found : []
    })
    return group ? { ...row, advisory: narrowAdvisory(group, row.recordKeys) } : []
  })
}
