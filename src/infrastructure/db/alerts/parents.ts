// Nested lists: one statement gives a page, or a count, for each of many repos or teams.
import { eq, inArray, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import { Effect } from "effect"
import type { ListParent } from "../../../domain/alerts/alert-repository.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { Page } from "../../../domain/shared/paging.ts"
import { batched } from "../query/batched.ts"
import { subquery, toJsonWithBigInts } from "../query/sql.ts"
import { teamRepos } from "../teams/tables.ts"

export type ParentKind = "repo" | "team"

/** The parents that a statement is asked for, as a table. Its subqueries can refer to `parentId`. */
export const parentsOf = (ids: readonly bigint[]): SQL =>
  sql`unnest(${sql.param(ids)}::bigint[]) as parent (id)`

export const parentId: SQL<bigint> = sql`parent.id`.mapWith(BigInt)

/** Whether a repo is the parent, or belongs to it. `id` is the parent's, by default `parentId`. */
export const isUnder = (kind: ParentKind, repoId: SQLWrapper, id: SQL = parentId): SQL =>
  kind === "repo"
    ? eq(repoId, id)
    : inArray(
        repoId,
        subquery.select({ id: teamRepos.repoId }).from(teamRepos).where(eq(teamRepos.teamId, id)),
      )

export const kindAndIdOf = (parent: ListParent): [ParentKind, bigint] =>
  "repoId" in parent ? ["repo", parent.repoId] : ["team", parent.teamId]

type Rows<Item> = PromiseLike<readonly { readonly key: bigint; readonly item: Item }[]>

/** Look-ups for the same kind of parent, with the same filter and the same slice, share a statement. */
export const nestedPages = <Filter, Slice, Item>(
  loadItems: (kind: ParentKind, ids: readonly bigint[], filter: Filter, slice: Slice) => Rows<Item>,
  loadCounts: (kind: ParentKind, ids: readonly bigint[], filter: Filter) => Rows<number>,
): ((
  parent: ListParent,
  filter: Filter,
  slice: Slice,
) => Effect.Effect<Page<Item>, FetchFailed>) => {
  const itemsOf = batched<bigint, Item, [ParentKind, Filter, Slice]>(
    (ids, [[kind, filter, slice]]) => loadItems(kind, ids, filter, slice),
    toJsonWithBigInts,
  )
  const countOf = batched<bigint, number, [ParentKind, Filter]>(
    (ids, [[kind, filter]]) => loadCounts(kind, ids, filter),
    toJsonWithBigInts,
  )
  return (parent, filter, slice) => {
    const [kind, id] = kindAndIdOf(parent)
    return Effect.map(itemsOf(id, [kind, filter, slice]), (items) => ({
      items,
      totalCount: Effect.map(countOf(id, [kind, filter]), ([count = 0]) => count),
    }))
  }
}
