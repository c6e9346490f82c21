import type { Connection } from "../query/connection.ts"
import type { Database } from "../query/database.ts"
import { drizzleOn } from "../query/drizzle.ts"

export interface PoolLimits {
  /** How many statements or transactions the driver can run at once. */
  readonly size: number
  /** How long one may wait for a connection. 0 is no limit. */
  readonly waitSeconds: number
}

/** Readers leave this share of the pool free, rounded up, unless that would leave them nothing. */
const RESERVED_SHARE = 1 / 5

/** Half of the time that a readiness probe has. */
const CANCEL_READ_AFTER_MILLIS = 1000

/** One kind of work: what it has running, and what it has waiting, oldest first. */
interface Lane {
  readonly limit: number
  readonly waiting: Set<() => void>
  running: number
}

/**
 * Shares a driver's connections between readers and all other work, such as writes and probes. Both
 * wait here and not in the driver, whose one queue would put a write behind every earlier read.
 *
 * A pool of one has no connection to reserve. There the two alternate, and a read that keeps other
 * work waiting is cancelled if the driver can do that.
 */
export const shareConnections = (
  pool: Connection,
  { size, waitSeconds }: PoolLimits,
): Pick<Database["Service"], "drizzle" | "drizzleForReaders"> => {
  const readLimit = Math.max(1, size - Math.ceil(size * RESERVED_SHARE))
  const reads: Lane = { limit: readLimit, waiting: new Set(), running: 0 }
  const writes: Lane = { limit: size, waiting: new Set(), running: 0 }
  const waitMillis = waitSeconds === 0 ? Infinity : waitSeconds * 1000
  let lastStarted = writes
  let onlyRead: AbortController | undefined

  const hasRoom = (lane: Lane): boolean =>
    lane.running < lane.limit && reads.running + writes.running < size

  const occupy = (lane: Lane): void => {
    lane.running++
    lastStarted = lane
  }

  /** The lane with fewer connections gets the free one, so neither can starve the other. */
  const release = (lane: Lane): void => {
    lane.running--
    const favoursWrites =
      writes.running === reads.running ? lastStarted === reads : writes.running < reads.running
    const next = (favoursWrites ? [writes, reads] : [reads, writes]).find(
      (each) => each.waiting.size > 0 && hasRoom(each),
    )
    const [start] = next?.waiting ?? []
    start?.()
  }

  const waitForRoom = (lane: Lane): Promise<void> =>
    new Promise((resolve, reject) => {
      const leave = (): void => {
        lane.waiting.delete(start)
        clearTimeout(deadline)
        clearInterval(cancelling)
      }
      const start = (): void => {
        leave()
        occupy(lane)
        resolve()
      }
      const giveUp = (): void => {
        leave()
        const message = `Waited more than ${waitSeconds} seconds for a connection`
        reject(Object.assign(new Error(message), { code: "QUEUE_TIMEOUT" }))
      }
      const deadline = waitSeconds === 0 ? undefined : setTimeout(giveUp, waitMillis).unref()
      const patience = Math.min(CANCEL_READ_AFTER_MILLIS, waitMillis / 2)
      const cancelling =
        lane === writes && size === 1
          ? setInterval(() => onlyRead?.abort(), patience).unref()
          : undefined
      lane.waiting.add(start)
    })

  const inLane = async <A>(lane: Lane, work: () => Promise<A>): Promise<A> => {
    if (hasRoom(lane)) occupy(lane)
    else await waitForRoom(lane)
    try {
      return await work()
    } finally {
      release(lane)
    }
  }

  const runCancellable: Connection["run"] = (request) => {
    onlyRead = new AbortController()
    return pool.run({ ...request, signal: onlyRead.signal }).finally(() => (onlyRead = undefined))
  }

  const connectionFor = (lane: Lane, run: Connection["run"]): Connection => ({
    run: (request) => inLane(lane, () => run(request)),
    transaction: (work) => inLane(lane, () => pool.transaction(work)),
  })

  return {
    drizzle: drizzleOn(connectionFor(writes, pool.run)),
    drizzleForReaders: drizzleOn(connectionFor(reads, size === 1 ? runCancellable : pool.run)),
  }
}
