import DataLoader from "dataloader"
import { type Placeholder, type SQL, sql } from "drizzle-orm"
import { Effect } from "effect"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import type { Page, PageRange } from "../../../domain/shared/paging.ts"
import { fetching } from "./failures.ts"

type KeyedRows<Key, Rest> = PromiseLike<
  readonly ({ readonly key: Key | null | undefined } & Rest)[]
>

/**
 * Turns a query for many keys into a look-up of one. All keys asked for in one turn of the event
 * loop, by any request, share a statement. Nothing is cached and the statement is sent after the
 * last of them was asked for, so a result is never older than a write acknowledged before.
 */
export const batched = <Key, Item>(
  query: (keys: readonly Key[]) => KeyedRows<Key, { readonly item: Item }>,
): ((key: Key) => Effect.Effect<readonly Item[], FetchFailed>) => {
  const loader = new DataLoader<Key, readonly Item[]>(
    async (keys) => {
      const groups = new Map<unknown, Item[]>(keys.map((key) => [key, []]))
      for (const { key, item } of await query([...new Set(keys)])) groups.get(key)?.push(item)
      return keys.map((key) => groups.get(key) ?? [])
    },
    { cache: false, batchScheduleFn: (dispatch) => setImmediate(dispatch) },
  )
  return (key) => fetching(() => loader.load(key))
}

export type RangeLookUp<Key, Item> = (
  key: Key,
  range: PageRange,
) => Effect.Effect<readonly Item[], FetchFailed>

/** Like `batched`, for one range of each key's list. Keys share a statement if they share a range. */
export const batchedRanges = <Key, Item>(
  query: (keys: readonly Key[], range: PageRange) => KeyedRows<Key, { readonly item: Item }>,
): RangeLookUp<Key, Item> => {
  const open = new Map<string, ReturnType<typeof batched<Key, Item>>>()
  return (key, range) =>
    Effect.suspend(() => {
      const name = `${range.offset}+${range.limit}`
      const lookUp =
        open.get(name) ??
        batched<Key, Item>((keys) => {
          open.delete(name)
          return query(keys, range)
        })
      open.set(name, lookUp)
      return lookUp(key)
    })
}

export type PageLookUp<Key, Item> = (
  key: Key,
  range: PageRange,
) => Effect.Effect<Page<Item>, FetchFailed>

/** Like `batchedRanges`, with each key's total count, which is batched too. */
export const batchedPages = <Key, Item>(queries: {
  readonly items: Parameters<typeof batchedRanges<Key, Item>>[0]
  readonly counts: (keys: readonly Key[]) => KeyedRows<Key, { readonly count: number }>
}): PageLookUp<Key, Item> => {
  const loadItems = batchedRanges(queries.items)
  const loadCount = batched<Key, number>(async (keys) =>
    (await queries.counts(keys)).map(({ key, count }) => ({ key, item: count })),
  )
  return (key, range) =>
    Effect.map(loadItems(key, range), (items) => ({
      items,
      totalCount: Effect.map(loadCount(key), ([count = 0]) => count),
    }))
}

/** Whether a rank, counted from 1, lies in the range. */
export const isInPage = (
  rank: SQL,
  { offset, limit }: Record<keyof PageRange, number | Placeholder>,
): SQL => sql`${rank} between ${offset}::bigint + 1 and ${offset}::bigint + ${limit}::bigint`
