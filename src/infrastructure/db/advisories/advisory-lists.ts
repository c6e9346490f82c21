import { and, eq, type SQL, sql } from "drizzle-orm"
import { Effect } from "effect"
import type { AdvisoryPage } from "../../../domain/advisories/advisory-repository.ts"
import type { FindingFilter } from "../../../domain/packages/finding-filter.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { repos } from "../catalog/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { fetching, fetchingPage } from "../query/failures.ts"
import { Computed, rowCount } from "../query/fields.ts"
import { isAnyKey, isAnyOf, onlyRow } from "../query/sql.ts"
import { statement, statementsByShape } from "../query/statement.ts"
import { findingConditions } from "./conditions.ts"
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

/** Unlike a join, this test keeps the order of the index that the findings are read from. */
const isListed = sql`${findings.repoId} not in (select ${repos.id} from ${repos} where ${repos.goneAt} is not null)`

const repoCount = sql`count(distinct ${findings.repoId})`

export const repoCounts = statement(
  { key: findings.advisoryKey, item: new Computed(repoCount, Number) },
  (select) =>
    select
      .from(findings)
      .where(and(isAnyOf(findings.advisoryKey, sql.placeholder("keys")), isListed))
      .groupBy(findings.advisoryKey),
)

const byAdvisory = (columns: SQL, where: SQL | undefined): SQL =>
  sql`select ${columns} from ${findings} where ${and(isListed, where)}
    group by ${findings.severityRank}, ${findings.advisoryKey}`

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

const countAdvisories = statementsByShape((_: null, where) =>
  statement({ count: rowCount }, (select) =>
    select.from(sql`(${byAdvisory(sql`advisory_key`, where)}) as found`),
  ),
)

export const listAdvisories = (
  drizzle: Drizzle,
  filter: FindingFilter,
  range: PageRange,
): Effect.Effect<AdvisoryPage, FetchFailed> =>
  Effect.flatMap(
    fetching(() => findingConditions(drizzle, filter)),
    (conditions) =>
      fetchingPage(
        () => pageOfAdvisories(null, conditions)(drizzle, { ...range }, false),
        async () => onlyRow(await countAdvisories(null, conditions)(drizzle, {}, false)).count,
      ),
  )
