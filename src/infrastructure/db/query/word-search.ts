import { sql } from "drizzle-orm"
import type { Keyset } from "./list.ts"

/** Whether a trigram index can find the rows that hold all of the words. */
export const hasTrigram = (words: readonly string[] = []): boolean =>
  words.some((word) => /[a-z\d]{3}/i.test(word))

/**
 * The same order, in a form that no index serves; its first key must be a number. The planner guesses
 * a word's hits from a hundred samples, and for a rare one may walk all of the order's index. The price
 * is that a common word has all of its hits sorted.
 */
export const withoutIndex = ({ keys: [first, ...others], isDescending }: Keyset): Keyset => ({
  keys: [sql`${first} + 0`, ...others],
  isDescending,
})
