export interface Random {
  /** From 0 up to, not including, 1. */
  readonly next: () => number
  /** A whole number below `count`. */
  readonly below: (count: number) => number
  /** A rank below `count`, with rank n about 1/n as likely as the first, as Zipf's law has it. */
  readonly rank: (count: number) => number
  /** One of the items, of which there must be at least one. */
  readonly pick: <Item>(items: readonly Item[]) => Item
}

/** The same numbers for the same seed (a 32-bit xorshift). */
export const seededRandom = (seed: number): Random => {
  let state = Math.imul(seed, 0x9e3779b1) | 1
  const next = (): number => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) / 2 ** 32
  }
  return {
    next,
    below: (count) => Math.floor(next() * count),
    rank: (count) => Math.floor((count + 1) ** next()) - 1,
    pick: <Item>(items: readonly Item[]) => items[Math.floor(next() * items.length)] as Item,
  }
}
