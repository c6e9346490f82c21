/** An upload or a download, with the bytes that it has in memory. */
export interface Transfer {
  /** May evict older transfers, or this one. */
  readonly add: (bytes: number) => void
  /** The transfer is complete and its bytes are in use, so it can no longer be evicted. */
  readonly pin: () => void
  readonly release: () => void
}

/** Opens a transfer. `onEvict` is called if the budget evicts it. */
export type ByteBudget = (onEvict: () => void) => Transfer

/**
 * Bounds the memory of many transfers together. Past the limit the oldest unfinished one is evicted,
 * not the newest, so that a peer that stalls cannot keep the others out.
 */
export const makeByteBudget = (limit: number): ByteBudget => {
  const unfinished = new Set<() => void>()
  let total = 0

  return (onEvict) => {
    let held = 0
    const release = (): void => {
      unfinished.delete(evict)
      total -= held
      held = 0
    }
    const evict = (): void => {
      release()
      onEvict()
    }
    unfinished.add(evict)
    return {
      add: (bytes) => {
        if (!unfinished.has(evict)) return
        held += bytes
        total += bytes
        for (const oldest of unfinished) if (total > limit) oldest()
      },
      pin: () => void unfinished.delete(evict),
      release,
    }
  }
}
