// No index holds the order of a search, which depends on its phrase. So that a common word does not
// cost a visit to each of its hits, the best ones are sought among the most starred of each rank.
import { type SQL, sql } from "drizzle-orm"
import type { RepoFilter } from "../../../domain/catalog/repo-filter.ts"
import { searchPhrase } from "../../../domain/catalog/repo-query.ts"
import type { Repo, RepoSelection } from "../../../domain/catalog/repo.ts"
import type { Conditions } from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { Computed } from "../query/fields.ts"
import { type Keyset, orderBy, sortedList, type Window } from "../query/list.ts"
import { containing, escapeLike } from "../query/sql.ts"
import { type Params, statement } from "../query/statement.ts"
import { isServedBySearchIndex } from "./conditions.ts"
import { selectedRepoColumns } from "./rows.ts"
import { repos } from "./tables.ts"

/** Up to this many hits, or as many as the window reaches, are simply sorted. */
export const FEW_HITS = 200

/** For a window that reaches deeper, seeking the best of each rank is no faster than a sort of all. */
const MAX_DEPTH = 1000

/** Reads a window of the repos that meet the conditions, the most relevant to the words first. */
export const selectByRelevance = async (
  drizzle: Drizzle,
  filter: RepoFilter,
  conditions: Conditions,
  window: Window,
  fields: RepoSelection,
): Promise<Repo[]> => {
  const phrase = searchPhrase(filter)
  const depth = (window.offset ?? 0) + window.limit
  const fewHits = Math.max(FEW_HITS, depth)
  const values: PhraseValues = {
    phrase,
    prefix: `${escapeLike(phrase)}%`,
    infix: containing(phrase),
  }
  const request = { conditions, window, shape: fields, isPrepared: false }
  if (window.fromEnd || window.before || depth > MAX_DEPTH) return allHits(drizzle, request, values)

  const isPrepared = isServedBySearchIndex(filter, conditions)
  const sorted = await someHits(
    drizzle,
    { ...request, isPrepared },
    { ...values, maxHits: fewHits + 1 },
  )
  if ((sorted[0]?.hitCount ?? 0) <= fewHits) return sorted.map(({ repo }) => repo)
  const topRank = Math.min(Number(window.after?.[0] ?? Infinity), TOP_RANK)
  return bestOfEachRank(drizzle, { ...request, shape: { fields, topRank } }, { ...values, depth })
}

/** The phrase, and the `LIKE` patterns of the names that start with it and that hold it. */
interface PhraseValues {
  readonly phrase: string
  readonly prefix: string
  readonly infix: string
}

const TOP_RANK = 3

/**
 * The SQL twin of the domain's relevance, from rank 0 up: a repo has the highest whose test it passes.
 * A test does not exclude the higher ranks, which would make the planner misjudge it.
 */
const rankTests = ({ phrase, prefix, infix }: Params<PhraseValues>): SQL[] => [
  sql`true`,
  sql`${repos.nameKey} like ${infix}::text`,
  sql`${repos.nameKey} like ${prefix}::text`,
  sql`(${repos.nameKey} = ${phrase}::text or ${repos.fullNameKey} = ${phrase}::text)`,
]

const BY_STARS: Keyset = { keys: [repos.stargazersCount, repos.id], isDescending: true }

const byRelevance = (params: Params<PhraseValues>): Keyset => {
  const cases = rankTests(params).map(
    (test, rank) => sql`when ${test} then ${sql.raw(String(rank))}`,
  )
  return {
    keys: [sql`case ${sql.join(cases.reverse(), sql` `)} end`, ...BY_STARS.keys],
    isDescending: true,
  }
}

const allHits = sortedList((fields: RepoSelection, { from }) =>
  statement(selectedRepoColumns(fields), (select, params: Params<PhraseValues>) =>
    from(repos, byRelevance(params))(select),
  ),
)

/** Sorts any `maxHits` of the hits. The result is right if `hitCount` shows that these were all. */
const someHits = sortedList((fields: RepoSelection, { where, cut }) =>
  statement(
    { repo: selectedRepoColumns(fields), hitCount: new Computed(sql`count(*) over ()`, Number) },
    (select, params: Params<PhraseValues & { maxHits: number }>) => {
      const order = byRelevance(params)
      // Aliased as the table, so that Drizzle's column references resolve to it.
      const hits = sql`(select * from ${repos} where ${where(order)} limit ${params.maxHits}) as ${repos}`
      return cut(select.from(hits), order)
    },
  ),
)

/**
 * Each of the first `depth` hits is among the `depth` most starred that pass its own rank's test:
 * whatever passes that test and has more stars also comes before it in the list.
 */
const bestOfEachRank = sortedList(
  ({ fields, topRank }: { fields: RepoSelection; topRank: number }, { where, cut }) =>
    statement(
      selectedRepoColumns(fields),
      (select, params: Params<PhraseValues & { depth: number }>) => {
        const { depth } = params
        const order = byRelevance(params)
        const isHit = where(order)
        // From the top rank down, each step adds its best to those found so far, unless they are enough.
        const steps = rankTests(params)
          .slice(0, topRank + 1)
          .reverse()
          .map((test, step) => {
            // The name's index finds fewer repos than that of the words, which `coalesce` hides.
            const passes = step === topRank ? isHit : sql`${test} and coalesce(${isHit}, false)`
            return sql`${found(step + 1)} as materialized (select id from ${found(step)} union (
          select ${repos.id} from ${repos} where (select count(*) from ${found(step)}) < ${depth} and ${passes}
          order by ${orderBy(BY_STARS)} limit ${depth}))`
          })
        const candidates = sql`with ${found(0)} as (select 0::bigint as id where false),
      ${sql.join(steps, sql`, `)} select id from ${found(steps.length)}`
        return cut(select.from(repos).where(sql`${repos.id} = any(array(${candidates}))`), order)
      },
    ),
)

const found = (step: number): SQL => sql.raw(`found_${step}`)
