import { and, type SQL, sql } from "drizzle-orm"
import { Effect } from "effect"
import type { FindingPage } from "../../../domain/advisories/advisory-repository.ts"
import type { Finding } from "../../../domain/advisories/advisory.ts"
import type { RepoSelection } from "../../../domain/catalog/repo.ts"
import type { FindingFilter } from "../../../domain/packages/finding-filter.ts"
import { SEVERITIES } from "../../../domain/packages/severity.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { selectedRepoColumns } from "../catalog/rows.ts"
import { repos } from "../catalog/tables.ts"
import { dependencyColumns } from "../dependencies/rows.ts"
import { dependencies, manifests } from "../dependencies/tables.ts"
import { batched, isInRange, rangeKey, unionOf } from "../query/batched.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { fetching, fetchingPage } from "../query/failures.ts"
import { Computed, rowCount } from "../query/fields.ts"
import { rowCounter } from "../query/list.ts"
import { isAnyOf, toJsonWithBigInts } from "../query/sql.ts"
import { type SelectBuilder, statement, statementsByShape } from "../query/statement.ts"
import { teamRepos } from "../teams/tables.ts"
import { findingConditions, listedFindingConditions } from "./conditions.ts"
import { advisoryColumns } from "./rows.ts"
import { advisories, findings } from "./tables.ts"

const withRepos = sql`${findings} join ${repos} on ${repos.id} = ${findings.repoId}`

const ORDER = sql`${findings.severityRank} desc, ${repos.fullNameKey},
  ${findings.manifestPosition}, ${findings.position}, ${findings.advisoryKey}`

const findingColumns = (repoFields: RepoSelection) =>
  ({
    advisory: advisoryColumns,
    repo: selectedRepoColumns(repoFields),
    manifestPath: manifests.path,
    dependency: dependencyColumns,
    verdict: findings.verdict,
    fixedIn: findings.fixedIn,
  }) satisfies Record<keyof Finding, unknown>

/** Joins what a finding refers to only to the rows of the page, which is aliased as the table. */
const detailsOf = (page: SQL) => (select: SelectBuilder) =>
  select
    .from(
      sql`(${page}) as ${findings}
        join ${repos} on ${repos.id} = ${findings.repoId}
        join ${advisories} on ${advisories.key} = ${findings.advisoryKey}
        join ${manifests} on ${manifests.id} = ${findings.manifestId}
        join ${dependencies} on ${dependencies.manifestId} = ${findings.manifestId} and ${dependencies.position} = ${findings.position}`,
    )
    .orderBy(ORDER)

/** Within one severity, the first findings can be read by walking the repos in the order of their names. */
const pageOfAll = statementsByShape((repoFields: RepoSelection, where) => {
  const [limit, offset] = [sql.placeholder("limit"), sql.placeholder("offset")]
  const firstOfEach = SEVERITIES.map(
    (_, rank) => sql`(select ${findings}.*, ${repos.fullNameKey} from ${withRepos}
      where ${findings.severityRank} = ${sql.raw(String(rank))} and ${where}
      order by ${ORDER} limit ${offset}::bigint + ${limit}::bigint)`,
  )
  const page = sql`${sql.join(firstOfEach, sql` union all `)}
    order by severity_rank desc, full_name_key, manifest_position, position, advisory_key
    limit ${limit} offset ${offset}`
  return statement(findingColumns(repoFields), detailsOf(page))
})

const countAll = rowCounter(findings)

export const listFindings = (
  drizzle: Drizzle,
  filter: FindingFilter,
  range: PageRange,
  repoFields: RepoSelection,
): Effect.Effect<FindingPage, FetchFailed> =>
  Effect.flatMap(
    fetching(() => listedFindingConditions(drizzle, filter)),
    (conditions) =>
      fetchingPage(
        () => pageOfAll(repoFields, conditions)(drizzle, { ...range }, false),
        () => countAll(drizzle, conditions),
      ),
  )

/** A way to look up findings: by the column `key` of `source`. */
interface FindingGroups {
  readonly key: (typeof findings)["repoId"] | (typeof teamRepos)["teamId"]
  readonly source: SQL
}

export const BY_REPO: FindingGroups = { key: findings.repoId, source: withRepos }

export const BY_TEAM: FindingGroups = {
  key: teamRepos.teamId,
  source: sql`${withRepos} and ${repos.goneAt} is null
    join ${teamRepos} on ${teamRepos.repoId} = ${findings.repoId}`,
}

interface PageOptions {
  readonly filter: FindingFilter
  readonly range: PageRange
  readonly repoFields: RepoSelection
}

/** Looks up a page of one group's findings. Look-ups with the same filter and range share a statement. */
export const findingPages = (
  drizzle: Drizzle,
  { key, source }: FindingGroups,
): ((
  id: bigint,
  filter: FindingFilter,
  range: PageRange,
  repoFields?: RepoSelection,
) => Effect.Effect<FindingPage, FetchFailed>) => {
  const isWanted = (where: SQL | undefined) => and(isAnyOf(key, sql.placeholder("keys")), where)
  const items = statementsByShape((repoFields: RepoSelection, where) => {
    const ranked = sql`select ${findings}.*, ${key}::text as group_key, row_number() over (partition by ${key} order by ${ORDER}) as rank
      from ${source} where ${isWanted(where)}`
    return statement(
      { key: new Computed(sql`group_key`, BigInt), item: findingColumns(repoFields) },
      detailsOf(sql`select * from (${ranked}) as ranked where ${isInRange(sql`rank`)}`),
    )
  })
  const counts = statementsByShape((_: null, where) =>
    statement({ key, item: rowCount }, (select) =>
      select.from(source).where(isWanted(where)).groupBy(key),
    ),
  )

  const loadItems = batched<bigint, Finding, PageOptions>(
    async (keys, options) => {
      const [{ filter, range }] = options
      const repoFields = unionOf(options.map((each) => each.repoFields))
      return items(repoFields, await findingConditions(drizzle, filter))(
        drizzle,
        { keys, ...range },
        false,
      )
    },
    ({ filter, range }) => toJsonWithBigInts([filter, rangeKey(range)]),
  )
  const loadCount = batched<bigint, number, FindingFilter>(
    async (keys, [filter]) =>
      counts(null, await findingConditions(drizzle, filter))(drizzle, { keys }, false),
    toJsonWithBigInts,
  )
  return (id, filter, range, repoFields) =>
    Effect.map(loadItems(id, { filter, range, repoFields }), (found) => ({
      items: found,
      totalCount: Effect.map(loadCount(id, filter), ([count = 0]) => count),
    }))
}
