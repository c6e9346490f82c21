import { eq, sql } from "drizzle-orm"
import { Array, type Effect } from "effect"
import type { RepoQuery } from "../../../domain/catalog/repo-query.ts"
import type { Repo } from "../../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { batched } from "../query/batched.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { statement } from "../query/statement.ts"
import { keysetOrder } from "../query/keyset.ts"
import { fieldsSetIn, isInPlainList } from "./conditions.ts"
import { keysetOf } from "./lists.ts"
import { repoColumns } from "./rows.ts"
import { repos } from "./tables.ts"

/** A deeper page would keep the others of its batch waiting. */
const FRONT_ROWS = 5000

type Pages = (range: PageRange) => Effect.Effect<readonly Repo[], FetchFailed>

/** Whether the page lies near the start of the unfiltered list, as those that most visitors see do. */
export const isFrontPage = ({ filter }: RepoQuery, { offset, limit }: PageRange): boolean =>
  offset + limit <= FRONT_ROWS && fieldsSetIn(filter).every((field) => field === "hidesPrivate")

/**
 * Reads front pages. Reaching a page means stepping over all rows before it, so the pages asked for
 * in one turn share one pass. Callers who see different repos never share one.
 */
export const frontPages = (drizzle: Drizzle): ((query: RepoQuery) => Pages) => {
  const byList = new Map<string, Pages>()
  return (query) => {
    const list = `${query.order} ${query.filter.hidesPrivate ? "public" : "all"}`
    const pages = byList.get(list) ?? pagesOf(drizzle, query)
    byList.set(list, pages)
    return pages
  }
}

const pagesOf = (drizzle: Drizzle, query: RepoQuery): Pages => {
  const order = sql.join(keysetOrder(keysetOf(query)), sql`, `)
  const front = sql`array(select ${repos.id} from ${repos}
    where ${isInPlainList(query.filter)} order by ${order} limit ${sql.placeholder("end")})`
  const atRanks = statement(repoColumns, (select) =>
    select
      .from(repos)
      .innerJoin(
        sql`(select rank, (${front})[rank] as id from unnest(${sql.placeholder("ranks")}::int[]) as rank) as wanted`,
        eq(repos.id, sql`wanted.id`),
      )
      .orderBy(sql`rank`),
  )

  return batched<PageRange, Repo>(async (ranges) => {
    const wanted = new Set(
      ranges.flatMap(({ offset, limit }) => Array.range(offset + 1, offset + limit)),
    )
    const ranks = [...wanted].sort((left, right) => left - right)
    // One row for each rank, until the list ends.
    const rows = await atRanks(drizzle, { ranks, end: ranks.at(-1) })
    return ranges.flatMap((key) => {
      const start = ranks.indexOf(key.offset + 1)
      return rows.slice(start, start + key.limit).map((item) => ({ key, item }))
    })
  })
}
