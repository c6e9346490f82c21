import { and, eq, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import { memoize } from "effect/Function"
import type { FacetCount, RepoFacet } from "../../../domain/catalog/repo-facets.ts"
import type { RepoFilter } from "../../../domain/catalog/repo-filter.ts"
import type { RepoRepository } from "../../../domain/catalog/repo-repository.ts"
import { batched } from "../query/batched.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { Computed } from "../query/fields.ts"
import { hasValues } from "../query/list.ts"
import { isAnyKey, onlyRow, type Parameter } from "../query/sql.ts"
import { type Params, statement, statementsByShape } from "../query/statement.ts"
import type { ConditionsOf } from "./conditions.ts"
import { publicSpellings, repos, repoTallies } from "./tables.ts"

/** Adds up counters if the filter asks for no more than they tell apart, and else counts repos. */
export const countRepos = async (
  drizzle: Drizzle,
  filter: RepoFilter,
  conditionsOf: ConditionsOf,
): Promise<number> => {
  const counters = counterKeysOf(filter)
  if (counters) return onlyRow(await sumOfCounters(privacyOf(filter))(drizzle, counters)).count
  const conditions = await conditionsOf(drizzle, filter)
  const isPrepared = !conditions.some(hasValues)
  return onlyRow(await countOfRepos(null, conditions)(drizzle, undefined, isPrepared)).count
}

/** Where a facet's values come from. `source` reads `repos`, of which it gets only `columns`. */
export interface FacetSource {
  readonly columns: readonly SQLWrapper[]
  readonly source: SQLWrapper
  readonly key: SQLWrapper
  readonly label: SQLWrapper
}

/**
 * Counts one facet. Those asked of one filter in one turn of the event loop share a statement, which
 * reads the filter's repos once. If the filter narrows nothing, the counters serve all but `teams`.
 */
export const facetCounter = (
  drizzle: Drizzle,
  conditionsOf: ConditionsOf,
  teams: FacetSource,
): RepoRepository["Service"]["countFacet"] => {
  const facetsOfRepos = countingFrom({ ...OWN_FACET_SOURCES, teams })
  const counterFor = memoize((filter: RepoFilter) =>
    batched<RepoFacet, FacetCount, { limit: number; usesCounters: boolean }>(
      async (asked, [{ limit, usesCounters }]) => {
        const facets = [...asked].sort()
        const rows = usesCounters
          ? await facetsOfCounters({ facets, privacy: privacyOf(filter) })(drizzle, { limit })
          : await facetsOfRepos(facets, await conditionsOf(drizzle, filter))(
              drizzle,
              { limit },
              false,
            )
        return rows.map(({ facet, ...item }) => ({ key: facet, item }))
      },
      ({ limit, usesCounters }) => `${limit} ${usesCounters}`,
    ),
  )
  return (facet, filter, limit) =>
    counterFor(filter)(facet, {
      limit,
      usesCounters: facet !== "teams" && narrowingFields(filter).length === 0,
    })
}

const countOfRepos = statementsByShape((_: null, where) =>
  statement({ count: new Computed(sql`count(*)`, Number) }, (select) =>
    select.from(repos).where(where),
  ),
)

const sumOfCounters = statementsByShape((privacy: Privacy) =>
  statement(
    { count: new Computed(sql`coalesce(sum(${COUNTERS[privacy]}), 0)`, Number) },
    (select, { facet, keys }: Params<CounterKeys>) =>
      select
        .from(repoTallies)
        .where(and(eq(repoTallies.facet, facet), isAnyKey(repoTallies.key, keys))),
  ),
)

const facetsOfCounters = statementsByShape(
  ({ facets, privacy }: { facets: readonly RepoFacet[]; privacy: Privacy }) =>
    facetStatement(
      sql``,
      facets,
      (
        facet,
        limit,
      ) => sql`select ${repoTallies.key}, ${labelOf(facet, privacy)} as value, ${COUNTERS[privacy]} as count
        from ${repoTallies} where ${repoTallies.facet} = ${literal(facet)} and ${COUNTERS[privacy]} > 0
        order by count desc, key limit (select ${limit}::int)`,
    ),
)

const countingFrom = (sources: Record<RepoFacet, FacetSource>) =>
  statementsByShape((facets: readonly RepoFacet[], where) => {
    const columns = facets.flatMap((facet) => sources[facet].columns)
    // Aliased as the table, so that Drizzle's column references resolve to it.
    return facetStatement(
      sql`with ${repos} as (select ${sql.join(columns, sql`, `)} from ${repos} where ${where ?? sql`true`})`,
      facets,
      (facet, limit) => {
        const { source, key, label } = sources[facet]
        return sql`select ${key} collate "C" as key, min(${label} collate "C") as value, count(*)::int as count
        from ${source} where ${key} is not null group by 1 order by count desc, key limit ${limit}`
      },
    )
  })

/** `top` selects a facet's most frequent `key`, `value` and `count`. */
const facetStatement = (
  prefix: SQL,
  facets: readonly RepoFacet[],
  top: (facet: RepoFacet, limit: Parameter<number>) => SQL,
) =>
  statement(FACET_FIELDS, (select, { limit }: Params<{ limit: number }>) => {
    const parts = facets.map(
      (facet) => sql`select ${literal(facet)} as facet, * from (${top(facet, limit)}) as top`,
    )
    return select
      .from(sql`(${prefix} ${sql.join(parts, sql` union all `)}) as facets`)
      .orderBy(sql`count desc, key`)
  })

const FACET_FIELDS = {
  facet: new Computed(sql`facet`, (facet: RepoFacet) => facet),
  value: new Computed(sql`value`, String),
  count: new Computed(sql`count`, Number),
}

const literal = (facet: RepoFacet): SQL => sql.raw(`'${facet}'::text`)

/** A topic's label is its key, which gives no repo's spelling away. */
const labelOf = (facet: RepoFacet, privacy: Privacy): SQL =>
  privacy !== "public" || facet === "topics"
    ? sql`${repoTallies.label} collate "C"`
    : sql`(select min(${publicSpellings.label}) from ${publicSpellings}
        where ${publicSpellings.facet} = ${literal(facet)} and ${publicSpellings.key} = ${repoTallies.key})`

const columnFacet = (key: SQLWrapper, label: SQLWrapper): FacetSource => ({
  columns: [key, label],
  source: sql`${repos}`,
  key,
  label,
})

const OWN_FACET_SOURCES = {
  owners: columnFacet(repos.ownerKey, repos.owner),
  languages: columnFacet(repos.languageKey, repos.language),
  licenses: columnFacet(repos.licenseKey, repos.license),
  topics: {
    columns: [repos.topicKeys],
    source: sql`(select unnest(${repos.topicKeys}) as topic from ${repos}) as topics`,
    key: sql`topic`,
    label: sql`topic`,
  },
}

/** Which repos a filter leaves, by their privacy alone. */
type Privacy = keyof typeof COUNTERS

const COUNTERS = {
  any: sql`(${repoTallies.publicCount} + ${repoTallies.privateCount})`,
  public: sql`${repoTallies.publicCount}`,
  private: sql`${repoTallies.privateCount}`,
  none: sql`0::int`,
}

const privacyOf = ({ isPrivate, hidesPrivate }: RepoFilter): Privacy => {
  if (isPrivate) return hidesPrivate ? "none" : "private"
  return hidesPrivate || isPrivate === false ? "public" : "any"
}

/** The counters keep public and private repos apart, so privacy does not narrow beyond them. */
const narrowingFields = (filter: RepoFilter): (keyof RepoFilter)[] =>
  (Object.keys(filter) as (keyof RepoFilter)[]).filter(
    (field) => filter[field] !== undefined && field !== "isPrivate" && field !== "hidesPrivate",
  )

interface CounterKeys {
  readonly facet: string
  readonly keys: readonly string[]
}

/** The counters that add up to the filter's count. Undefined if the repos have to be counted. */
const counterKeysOf = (filter: RepoFilter): CounterKeys | undefined => {
  const [field, ...others] = narrowingFields(filter)
  if (field === undefined) return { facet: "all", keys: [""] }
  const isOneFacet =
    field === "owners" ||
    field === "languages" ||
    field === "licenses" ||
    (field === "topics" && filter.topics?.length === 1)
  return isOneFacet && others.length === 0 ? { facet: field, keys: filter[field] ?? [] } : undefined
}
