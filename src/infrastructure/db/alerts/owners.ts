// Nested lists: one statement gives a page, or a count, for each of many repos or teams.
import { eq, inArray, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import { Effect } from "effect"
import type { ListOwner } from "../../../domain/alerts/alert-repository.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { Page } from "../../../domain/shared/paging.ts"
import { batched } from "../query/batched.ts"
import { subquery, toJsonWithBigInts } from "../query/sql.ts"
import { teamRepos } from "../teams/tables.ts"

export type OwnerKind = "repo" | "team"

/** The owners that a statement is asked for, as a table. Its subqueries can refer to `ownerId`. */
export const ownersOf = (ids: readonly bigint[]): SQL =>
  sql`unnest(${sql.param(ids)}::bigint[]) as owner (id)`

export const ownerId: SQL<bigint> = sql`owner.id`.mapWith(BigInt)

/** Whether a repo is the owner, or belongs to it. `id` is the owner's, by default `ownerId`. */
export const isOwnedBy = (kind: OwnerKind, repoId: SQLWrapper, id: SQL = ownerId): SQL =>
  kind === "repo"
    ? eq(repoId, id)
    : inArray(
        repoId,
        subquery.select({ id: teamRepos.repoId }).from(teamRepos).where(eq(teamRepos.teamId, id)),
      )

export const kindAndIdOf = (owner: ListOwner): [OwnerKind, bigint] =>
  "repoId" in owner ? ["repo", owner.repoId] : ["team", owner.teamId]

type Rows<Item> = PromiseLike<readonly { readonly key: bigint; readonly item: Item }[]>

/** Look-ups for the same kind of owner, with the same filter and the same window, share a statement. */
export const nestedPages = <Filter, Window, Item>(
  loadItems: (
    kind: OwnerKind,
    ids: readonly bigint[],
    filter: Filter,
    window: Window,
  ) => Rows<Item>,
  loadCounts: (kind: OwnerKind, ids: readonly bigint[], filter: Filter) => Rows<number>,
): ((
  owner: ListOwner,
  filter: Filter,
  window: Window,
) => Effect.Effect<Page<Item>, FetchFailed>) => {
  const itemsOf = batched<bigint, Item, [OwnerKind, Filter, Window]>(
    (ids, [[kind, filter, window]]) => loadItems(kind, ids, filter, window),
    toJsonWithBigInts,
  )
  const countOf = batched<bigint, number, [OwnerKind, Filter]>(
    (ids, [[kind, filter]]) => loadCounts(kind, ids, filter),
    toJsonWithBigInts,
  )
  return (owner, filter, window) => {
    const [kind, id] = kindAndIdOf(owner)
    return Effect.map(itemsOf(id, [kind, filter, window]), (items) => ({
      items,
      totalCount: Effect.map(countOf(id, [kind, filter]), ([count = 0]) => count),
    }))
  }
}
