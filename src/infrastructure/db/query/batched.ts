import { setImmediate } from "node:timers/promises"
import { Array, type Effect } from "effect"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import { runSharedQuery } from "./run.ts"

interface Batch<Key, Item, Options> {
  readonly items: Map<Key, Item[]>
  readonly options: [Options, ...Options[]]
  readonly done: Promise<void>
}

/**
 * Turns a query for many keys into a look-up of one. All keys asked for in one turn of the event
 * loop, by any request, share a statement. Nothing is cached and the statement is sent after the
 * last of them was asked for, so a result is never older than a write acknowledged before.
 *
 * `query` must satisfy the options of all its look-ups, such as their selections. Options that one
 * statement cannot satisfy together, such as two ranges, must differ in their `groupOf`.
 *
 * A look-up inside `inTransaction` is a defect, as `runSharedQuery` explains.
 */
export const batched = <Key, Item, Options = void>(
  query: (
    keys: readonly Key[],
    options: readonly [Options, ...Options[]],
  ) => PromiseLike<readonly { readonly key: Key | null; readonly item: Item }[]>,
  groupOf: (options: Options) => unknown = () => undefined,
): ((key: Key, options: Options) => Effect.Effect<readonly Item[], FetchFailed>) => {
  const open = new Map<unknown, Batch<Key, Item, Options>>()

  const begin = (group: unknown, first: Options): Batch<Key, Item, Options> => {
    const items = new Map<Key, Item[]>()
    const options: [Options, ...Options[]] = [first]
    const done = setImmediate().then(async () => {
      open.delete(group)
      for (const { key, item } of await query([...items.keys()], options)) {
        if (key !== null) items.get(key)?.push(item)
      }
    })
    const batch = { items, options, done }
    open.set(group, batch)
    return batch
  }

  return (key, options) =>
    runSharedQuery(() => {
      const group = groupOf(options)
      const batch = open.get(group) ?? begin(group, options)
      if (batch.options.at(-1) !== options) batch.options.push(options)
      const found = batch.items.get(key) ?? []
      batch.items.set(key, found)
      return batch.done.then(() => found)
    })
}

/** Two texts as the key of a look-up. No stored text holds a NUL, so no two pairs share a key. */
export const pairKey = (first: string, second: string): string => `${first}\0${second}`

/** The two texts of each of the keys that `pairKey` made. */
export const pairValues = (keys: readonly string[]): { firsts: string[]; seconds: string[] } => {
  const [firsts, seconds] = Array.unzip(keys.map((key) => key.split("\0") as [string, string]))
  return { firsts, seconds }
}

/** The fields that any of the selections names. As in a selection, undefined is all. */
export const unionOf = <Field extends string>(
  selections: readonly (readonly Field[] | undefined)[],
): readonly Field[] | undefined => {
  if (selections.length === 1) return selections[0]
  const distinct = [...new Set(selections)]
  return distinct.includes(undefined)
    ? undefined
    : [...new Set(distinct.flatMap((fields) => fields ?? []))].sort()
}

/** Look-ups of different ranges cannot share a statement. */
export const rangeKey = (range: { offset: number; limit: number } | undefined): unknown =>
  range && `${range.offset}+${range.limit}`
