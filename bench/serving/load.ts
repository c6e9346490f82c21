import { setTimeout } from "node:timers/promises"
import { type Connection, openConnection } from "./connection.ts"

export interface Target {
  readonly port: number
  readonly nextRequest: () => Buffer
}

export interface Round {
  readonly perSecond: number
  /** In milliseconds. */
  readonly p99: number
}

export const MANY_CONNECTIONS = 50

interface Load {
  readonly connections?: number
  readonly seconds?: number
  readonly requests?: number
}

/** Each connection sends its next request as soon as it has an answer, until either limit is reached. */
export const saturate = (
  { port, nextRequest }: Target,
  { connections: count = MANY_CONNECTIONS, seconds = Infinity, requests = Infinity }: Load,
): Promise<Round> =>
  measure(port, count, async (connections, record) => {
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
  measure(port, MANY_CONNECTIONS, async (connections, record) => {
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
  count: number,
  drive: (connections: readonly Connection[], record: (since: number) => void) => Promise<void>,
): Promise<Round> => {
  const connections = await Promise.all(Array.from({ length: count }, () => openConnection(port)))
  const latencies: number[] = []
  const start = performance.now()
  try {
    await drive(connections, (since) => latencies.push(performance.now() - since))
  } finally {
    for (const connection of connections) connection.close()
  }
  const perSecond = (latencies.length * 1000) / (performance.now() - start)
  const sorted = Float64Array.from(latencies).sort()
  return { perSecond, p99: sorted[Math.ceil(sorted.length * 0.99) - 1] ?? NaN }
}
