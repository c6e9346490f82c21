import DataLoader from "dataloader"
import type { Effect } from "effect"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { fetching } from "./failures.ts"

/**
 * Turns a query for many keys into a look-up of one. All keys asked for in one turn of the event
 * loop, by any request, share a statement. Nothing is cached and the statement is sent after the
 * last of them was asked for, so a result is never older than a write acknowledged before.
 */
export const batched = <Key, Row>(
  query: (keys: readonly Key[]) => PromiseLike<readonly Row[]>,
  keyOf: (row: Row) => Key,
): ((key: Key) => Effect.Effect<readonly Row[], FetchFailed>) => {
  const loader = new DataLoader<Key, readonly Row[]>(
    async (keys) => {
      const groups = new Map<Key, Row[]>(keys.map((key) => [key, []]))
      for (const row of await query([...groups.keys()])) groups.get(keyOf(row))?.push(row)
      return keys.map((key) => groups.get(key) ?? [])
    },
    { cache: false, batchScheduleFn: (dispatch) => setImmediate(dispatch) },
  )
  return (key) => fetching(() => loader.load(key))
}
