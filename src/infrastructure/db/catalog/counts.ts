import { and, eq, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import { memoize } from "effect/Function"
import type { FacetCount, RepoFacet } from "../../../domain/catalog/repo-facets.ts"
import type { RepoFilter } from "../../../domain/catalog/repo-filter.ts"
import type { RepoRepository } from "../../../domain/catalog/repo-repository.ts"
import { batched } from "../query/batched.ts"
import type { Conditions } from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { Computed } from "../query/fields.ts"
import { rowCounter } from "../query/list.ts"
import { isAnyKey, onlyRow } from "../query/sql.ts"
import { statement, statementsByShape } from "../query/statement.ts"
import { publicSpellings, repos, repoTallies } from "./tables.ts"

/** Adds up tallies if the filter asks for no more than they tell apart, and else counts repos. */
export const countRepos = async (
  drizzle: Drizzle,
  filter: RepoFilter,
  conditionsOf: (filter: RepoFilter) => Promise<Conditions>,
): Promise<number> => {
  const tallied = talliedValues(filter)
  if (tallied === undefined) return countOfRepos(drizzle, await conditionsOf(filter))
  return onlyRow(await sumOfTallies(privacyOf(filter))(drizzle, tallied)).count
}

/** Where a facet's values come from. `source` reads `repos`, of which it gets only `columns`. */
export interface FacetSource {
  readonly columns: readonly SQLWrapper[]
  readonly source: SQL
  readonly key: SQLWrapper
  readonly label: SQLWrapper
}

/**
 * Counts one facet. Those asked of one filter in one turn of the event loop share a statement, which
 * reads the filter's repos once. If the filter narrows nothing, tallies answer for all but `teams`.
 */
export const facetCounter = (
  drizzle: Drizzle,
  conditionsOf: (filter: RepoFilter) => Promise<Conditions>,
  teams: FacetSource,
): RepoRepository["Service"]["countFacet"] => {
  const facetsOfRepos = countingFrom({ ...OWN_FACET_SOURCES, teams })
  const counterFor = memoize((filter: RepoFilter) =>
    batched<RepoFacet, FacetCount, { limit: number; isTallied: boolean }>(
      async (asked, [{ limit, isTallied }]) => {
        const facets = [...asked].sort()
        const rows = isTallied
          ? await facetsOfTallies({ facets, privacy: privacyOf(filter) })(drizzle, { limit })
          : await facetsOfRepos(facets, await conditionsOf(filter))(drizzle, { limit }, false)
        return rows.map(({ facet, ...item }) => ({ key: facet, item }))
      },
      ({ limit, isTallied }) => `${limit} ${isTallied}`,
    ),
  )
  return (facet, filter, limit) =>
    counterFor(filter)(facet, {
      limit,
      isTallied: facet !== "teams" && narrowingFields(filter).length === 0,
    })
}

const countOfRepos = rowCounter(repos)

const sumOfTallies = statementsByShape((privacy: Privacy) =>
  statement({ count: new Computed(sql`coalesce(sum(${TALLIES[privacy]}), 0)`, Number) }, (select) =>
    select
      .from(repoTallies)
      .where(and(eq(repoTallies.facet, sql.placeholder("facet")), isAnyKey(repoTallies.key))),
  ),
)

const facetsOfTallies = statementsByShape(
  ({ facets, privacy }: { facets: readonly RepoFacet[]; privacy: Privacy }) =>
    facetStatement(
      sql``,
      facets,
      (
        facet,
      ) => sql`select ${repoTallies.key}, ${labelOf(facet, privacy)} as value, ${TALLIES[privacy]} as count
        from ${repoTallies} where ${repoTallies.facet} = ${literal(facet)} and ${TALLIES[privacy]} > 0
        order by count desc, key limit (select ${sql.placeholder("limit")}::int)`,
    ),
)

const countingFrom = (sources: Record<RepoFacet, FacetSource>) =>
  statementsByShape((facets: readonly RepoFacet[], where) => {
    const columns = facets.flatMap((facet) => sources[facet].columns)
    // Aliased as the table, so that Drizzle's column references resolve to it.
    return facetStatement(
      sql`with ${repos} as (select ${sql.join(columns, sql`, `)} from ${repos} where ${where ?? sql`true`})`,
      facets,
      (facet) => {
        const { source, key, label } = sources[facet]
        return sql`select ${key} collate "C" as key, min(${label} collate "C") as value, count(*)::int as count
        from ${source} where ${key} is not null group by 1 order by count desc, key limit ${sql.placeholder("limit")}`
      },
    )
  })

/** `top` selects a facet's most frequent `key`, `value` and `count`. */
const facetStatement = (
  prefix: SQL,
  facets: readonly RepoFacet[],
  top: (facet: RepoFacet) => SQL,
) => {
  const parts = facets.map(
    (facet) => sql`select ${literal(facet)} as facet, * from (${top(facet)}) as top`,
  )
  return statement(FACET_FIELDS, (select) =>
    select
      .from(sql`(${prefix} ${sql.join(parts, sql` union all `)}) as facets`)
      .orderBy(sql`count desc, key`),
  )
}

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
type Privacy = keyof typeof TALLIES

const TALLIES = {
  any: sql`(${repoTallies.publicCount} + ${repoTallies.privateCount})`,
  public: sql`${repoTallies.publicCount}`,
  private: sql`${repoTallies.privateCount}`,
  none: sql`0::int`,
}

const privacyOf = ({ isPrivate, hidesPrivate }: RepoFilter): Privacy => {
  if (isPrivate) return hidesPrivate ? "none" : "private"
  return hidesPrivate || isPrivate === false ? "public" : "any"
}

/** The tallies keep public and private repos apart, so privacy does not narrow beyond them. */
const narrowingFields = (filter: RepoFilter): (keyof RepoFilter)[] =>
  (Object.keys(filter) as (keyof RepoFilter)[]).filter(
    (field) => filter[field] !== undefined && field !== "isPrivate" && field !== "hidesPrivate",
  )

/** The tallies that add up to the filter's count. Undefined if the repos have to be counted. */
const talliedValues = (
  filter: RepoFilter,
): { facet: string; keys: readonly string[] } | undefined => {
  const [field, ...others] = narrowingFields(filter)
  if (field === undefined) return { facet: "all", keys: [""] }
  const isOneFacet =
    field === "owners" ||
    field === "languages" ||
    field === "licenses" ||
    (field === "topics" && filter.topics?.length === 1)
  return isOneFacet && others.length === 0 ? { facet: field, keys: filter[field] ?? [] } : undefined
}
