import { and, eq, type SQL, sql } from "drizzle-orm"
import { Effect } from "effect"
import type { AdvisoryPage } from "../../../domain/advisories/advisory-repository.ts"
import type { FindingFilter } from "../../../domain/packages/finding-filter.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { fetching, fetchingPage } from "../query/failures.ts"
import { Computed, rowCount } from "../query/fields.ts"
import { isAnyKey, isAnyOf, onlyRow } from "../query/sql.ts"
import { statement, statementsByShape } from "../query/statement.ts"
import { listedFindingConditions } from "./conditions.ts"
import { advisoryColumns } from "./rows.ts"
import { advisories, advisoryIds, findings } from "./tables.ts"

export const advisoriesByIds = statement(
  { key: advisoryIds.key, item: advisoryColumns },
  (select) =>
    select
      .from(advisoryIds)
      .innerJoin(advisories, eq(advisories.key, advisoryIds.advisoryKey))
      .where(isAnyKey(advisoryIds.key)),
)

const repoCount = sql`count(distinct ${findings.repoId})`

const repoCounts = statementsByShape((_: null, where) =>
  statement({ key: findings.advisoryKey, item: new Computed(repoCount, Number) }, (select) =>
    select
      .from(findings)
      .where(and(isAnyOf(findings.advisoryKey, sql.placeholder("keys")), where))
      .groupBy(findings.advisoryKey),
  ),
)

export const countReposByAdvisory = async (
  drizzle: Drizzle,
  keys: readonly string[],
): Promise<{ key: string; item: number }[]> =>
  repoCounts(null, await listedFindingConditions(drizzle, {}))(drizzle, { keys }, false)

const byAdvisory = (columns: SQL, where: SQL | undefined): SQL =>
  sql`select ${columns} from ${findings} where ${where} group by severity_rank, advisory_key`

const ORDER = sql`severity_rank desc, repo_count desc, advisory_key`

const pageOfAdvisories = statementsByShape((_: null, where) => {
  const counted = byAdvisory(sql`severity_rank, advisory_key, ${repoCount} as repo_count`, where)
  const page = sql`${counted} order by ${ORDER} limit ${sql.placeholder("limit")} offset ${sql.placeholder("offset")}`
  return statement(advisoryColumns, (select) =>
    select
      .from(sql`(${page}) as page join ${advisories} on ${advisories.key} = advisory_key`)
      .orderBy(ORDER),
  )
})

/** In the order of an index, the groups are counted three times as fast as by hashing. */
const countAdvisories = statementsByShape((_: null, where) =>
  statement({ count: rowCount }, (select) =>
    select.from(
      sql`(${byAdvisory(sql`advisory_key`, where)} order by severity_rank desc, advisory_key) as found`,
    ),
  ),
)

export const listAdvisories = (
  drizzle: Drizzle,
  filter: FindingFilter,
  range: PageRange,
): Effect.Effect<AdvisoryPage, FetchFailed> =>
  Effect.flatMap(
    fetching(() => listedFindingConditions(drizzle, filter)),
    (conditions) =>
      fetchingPage(
        () => pageOfAdvisories(null, conditions)(drizzle, { ...range }, false),
        async () => onlyRow(await countAdvisories(null, conditions)(drizzle, {}, false)).count,
      ),
  )
