import { PassThrough } from "node:stream"
import { createClient } from "graphql-ws"
import { expect, onTestFinished, vi } from "vitest"
import WebSocket from "ws"
import { runSql } from "./postgres-server.ts"
import type { Env } from "./repodex.ts"

export interface Subscription {
  /** The next result, or undefined once the subscription has ended. */
  readonly next: () => Promise<{ data?; errors? } | undefined>
  readonly close: () => unknown
}

/** Resolves once the server has registered the subscription. It is closed when the test ends. */
export const overSse = async (
  url: string,
  query: string,
  headers: Env = {},
): Promise<Subscription> => {
  const leave = new AbortController()
  const close = () => leave.abort()
  onTestFinished(close)
  const response = await fetch(`${url}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", accept: "text/event-stream", ...headers },
    body: JSON.stringify({ query }),
    signal: leave.signal,
  })

  const results = (async function* () {
    let pending = ""
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const lines = (pending + text).split("\n")
      pending = lines.pop()
      yield* lines
        .filter((line) => line.startsWith("data: "))
        .map((line) => JSON.parse(line.slice(6)))
    }
  })()
  return { next: async () => (await results.next()).value, close }
}

/** A `graphql-ws` client, which is closed when the test ends. */
export const socketTo = (url: string, headers: Env = {}) => {
  const client = createClient({
    url: `${url.replace("http", "ws")}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: headers,
    retryAttempts: 0,
  })
  const close = () => client.dispose().catch(() => undefined)
  onTestFinished(close)
  return { client, close }
}

/** Like `overSse`. The headers travel as connection parameters, as a browser has to send them. */
export const overWebSocket = async (
  url: string,
  query: string,
  headers: Env = {},
): Promise<Subscription> => {
  const { client, close } = socketTo(url, headers)
  const inbox = new PassThrough({ objectMode: true })
  const results = inbox[Symbol.asyncIterator]()
  client.subscribe(
    { query },
    {
      next: (result) => inbox.write(result),
      error: (failure) => inbox.end(Array.isArray(failure) ? { errors: failure } : undefined),
      complete: () => inbox.end(),
    },
  )
  // The answer to an operation behind the subscription confirms it.
  await client
    .iterate({ query: "{ __typename }" })
    .next()
    .catch(() => undefined)
  return { next: async () => (await results.next()).value, close }
}

export const TRANSPORTS = [
  { transport: "SSE", subscribe: overSse },
  { transport: "WebSocket", subscribe: overWebSocket },
]

/** Ends the servers' listening connections, and waits until they are back. */
export const dropListeners = async (databaseUrl: string) => {
  const listeners =
    "from pg_stat_activity where datname = current_database() and query ilike 'listen%'"
  const dropped = await runSql(databaseUrl, `select pg_terminate_backend(pid, 5000) ${listeners}`)
  await vi.waitFor(
    async () =>
      expect(await runSql(databaseUrl, `select ${listeners} and state = 'idle'`)).toHaveLength(
        dropped.length,
      ),
    10_000,
  )
}
