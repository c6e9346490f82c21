/** The bytes that one transfer has in memory. */
export interface ByteHold {
  /** May evict older transfers, or this one. */
  readonly add: (bytes: number) => void
  /** The transfer is complete and its bytes are in use, so it can no longer be evicted. */
  readonly pin: () => void
  readonly release: () => void
}

/** Opens a transfer. `evict` is called if it has to give way. */
export type ByteBudget = (evict: () => void) => ByteHold

/**
 * Bounds the memory of many transfers together. Past the limit the oldest unfinished one gives way,
 * not the newest, so that a peer that stalls cannot keep the others out.
 */
export const makeByteBudget = (limit: number): ByteBudget => {
  const unfinished = new Set<() => void>()
  let total = 0

  return (evict) => {
    let held = 0
    const release = (): void => {
      unfinished.delete(giveWay)
      total -= held
      held = 0
    }
    const giveWay = (): void => {
      release()
      evict()
    }
    unfinished.add(giveWay)
    return {
      add: (bytes) => {
        if (!unfinished.has(giveWay)) return
        held += bytes
        total += bytes
        for (const oldest of unfinished) if (total > limit) oldest()
      },
      pin: () => void unfinished.delete(giveWay),
      release,
    }
  }
}
