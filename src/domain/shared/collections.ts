import type { Array } from "effect"

/** In the order of their first occurrence. */
export const distinct = <A>(values: Iterable<A>): A[] => [...new Set(values)]

/** Like `Map.groupBy`, which Node 20 lacks. Unlike an object's, its keys can be any value. */
export const groupBy = <A, Key>(
  items: Iterable<A>,
  keyOf: (item: A) => Key,
): Map<Key, Array.NonEmptyArray<A>> => {
  const groups = new Map<Key, Array.NonEmptyArray<A>>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}
