import { setTimeout } from "node:timers/promises"
import { type Connection, openConnection } from "./connection.ts"

export interface Target {
  readonly port: number
  readonly nextRequest: () => Buffer
}

export interface Round {
  readonly perSecond: number
  /** In milliseconds. */
  readonly p50: number
  readonly p99: number
}

export const WARM_UP_SECONDS = 2

const CONNECTIONS = 50

/** Each connection sends its next request as soon as it has an answer, until either limit is reached. */
export const saturate = (
  { port, nextRequest }: Target,
  { seconds = Infinity, requests = Infinity }: { seconds?: number; requests?: number },
): Promise<Round> =>
  measure(port, async (connections, record) => {
    const end = performance.now() + seconds * 1000
    let sent = 0
    const keepBusy = async ({ send }: Connection): Promise<void> => {
      while (performance.now() < end && sent++ < requests) {
        const request = nextRequest()
        const start = performance.now()
        await send(request)
        record(start)
      }
    }
    await Promise.all(connections.map(keepBusy))
  })

/**
 * Requests fall due at a fixed rate, whatever the server does. Latency counts from that time, so
 * it includes the wait for a free connection and up to a millisecond of timer delay.
 */
export const offer = (
  { port, nextRequest }: Target,
  perSecond: number,
  seconds: number,
): Promise<Round> =>
  measure(port, async (connections, record) => {
    const start = performance.now()
    let claimed = 0
    const keepSchedule = async ({ send }: Connection): Promise<void> => {
      while (claimed < perSecond * seconds) {
        const due = start + (claimed++ * 1000) / perSecond
        const request = nextRequest()
        while (performance.now() < due) await setTimeout(Math.ceil(due - performance.now()))
        await send(request)
        record(due)
      }
    }
    await Promise.all(connections.map(keepSchedule))
  })

const measure = async (
  port: number,
  drive: (connections: readonly Connection[], record: (since: number) => void) => Promise<void>,
): Promise<Round> => {
  const connections = await Promise.all(
    Array.from({ length: CONNECTIONS }, () => openConnection(port)),
  )
  const latencies: number[] = []
  const start = performance.now()
  try {
    await drive(connections, (since) => latencies.push(performance.now() - since))
  } finally {
    for (const connection of connections) connection.close()
  }
  const perSecond = (latencies.length * 1000) / (performance.now() - start)
  const sorted = Float64Array.from(latencies).sort()
  const percentile = (share: number): number => sorted[Math.ceil(sorted.length * share) - 1] ?? NaN
  return { perSecond, p50: percentile(0.5), p99: percentile(0.99) }
}
