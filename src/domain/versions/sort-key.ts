import type { Ordering } from "effect"
import type { VersionOrder } from "./version-order.ts"

/**
 * A version of any ecosystem, reduced to what orders it. All ecosystems share one lexicographic
 * comparison of these keys, so each order is total whatever its parser does.
 */
export interface SortKey {
  /** `UNNUMBERED`, 0, or a PyPI epoch. */
  readonly epoch: bigint
  /** The leading numbers. Missing ones count as 0. */
  readonly release: readonly bigint[]
  /** What follows the release. Missing tokens count as `NEUTRAL`. */
  readonly suffix: readonly Token[]
}

/** Ordered by rank, then by value. Within one order, the values of a rank have one type. */
export type Token = readonly [rank: number, value: bigint | string]

/** A token of a lower rank marks a pre-release, and one of a higher rank a later version. */
export const NEUTRAL: Token = [0, 0n]

/** The epoch of versions outside their ecosystem's numbering, which precede all others. */
export const UNNUMBERED = -1n

/** Bounds the work of the parsers' patterns and of `BigInt`. No stored version is longer. */
const MAX_LENGTH = 255

export const orderBy = (toKey: (text: string) => SortKey | undefined): VersionOrder<SortKey> => ({
  parse: (text) => (text.length > MAX_LENGTH ? undefined : toKey(text.trim())),
  compare: compareKeys,
  areComparable,
})

export const areComparable = (
  left: Pick<SortKey, "epoch">,
  right: Pick<SortKey, "epoch">,
): boolean => (left.epoch === UNNUMBERED) === (right.epoch === UNNUMBERED)

export const compareKeys = (left: SortKey, right: SortKey): Ordering.Ordering =>
  compareValues(left.epoch, right.epoch) ||
  comparePadded(left.release, right.release, 0n, compareValues) ||
  comparePadded(left.suffix, right.suffix, NEUTRAL, compareTokens)

/** A key below every version of the release, its pre-releases included, and above all earlier ones. */
export const startOf = (epoch: bigint, release: readonly bigint[]): SortKey => ({
  epoch,
  release,
  suffix: [[-Infinity, 0n]],
})

export const isNumber = (text: string): boolean => /^\d+$/.test(text)

/** Reads digits with dots between them. */
export const toNumbers = (dotted: string): bigint[] => dotted.split(".").map(BigInt)

const compareValues = <Value>(left: Value, right: Value): Ordering.Ordering =>
  left < right ? -1 : left > right ? 1 : 0

const compareTokens = (left: Token, right: Token): Ordering.Ordering =>
  compareValues(left[0], right[0]) || compareValues(left[1], right[1])

const comparePadded = <Item>(
  left: readonly Item[],
  right: readonly Item[],
  padding: Item,
  compare: (left: Item, right: Item) => Ordering.Ordering,
): Ordering.Ordering => {
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const ordering = compare(left[index] ?? padding, right[index] ?? padding)
    if (ordering !== 0) return ordering
  }
  return 0
}
