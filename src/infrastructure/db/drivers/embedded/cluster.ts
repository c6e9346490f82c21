import { Effect, type Scope } from "effect"
import { messageOf, StartupFailed } from "../../../../support/startup-failed.ts"
import type { Connection } from "../../query/connection.ts"
import type { Database, Listener } from "../../query/database.ts"
import { clusterIn } from "./data-directory.ts"
import { remoteClient, type Send } from "./remote-client.ts"
import { startThread, type Thread } from "./thread.ts"

export interface Cluster {
  readonly client: Connection
  readonly listen: Database["Service"]["listen"]
}

/** A start that fails is costly, so for this long statements get its failure without a new try. */
const RETRY_MILLIS = 1000

/**
 * Runs the cluster in `directory` on a thread of its own, creating it if need be. After a crash, the
 * next statement starts a new thread. The caller holds the directory's lock. Without a directory the
 * cluster is in memory, and has nothing to restart from.
 */
export const runCluster = Effect.fnUntraced(function* (
  directory: string | undefined,
): Effect.fn.Return<Cluster, StartupFailed, Scope.Scope> {
  const cluster = directory === undefined ? undefined : clusterIn(directory)
  const listeners: (Listener & { readonly channel: string })[] = []
  const start = (): Thread =>
    startThread({ cluster, channels: listeners.map(({ channel }) => channel) }, (name, payload) => {
      for (const { channel, onPayload } of listeners) if (channel === name) onPayload(payload)
    })

  let thread: Thread
  let isClosed = false
  let retryAt = cluster === undefined ? Infinity : 0
  yield* Effect.acquireRelease(
    Effect.sync(() => (thread = start())),
    () =>
      Effect.promise(() => {
        isClosed = true
        return thread.stop()
      }),
  )

  const connect = async (): Promise<Send> => {
    if (thread.hasEnded() && !isClosed && performance.now() >= retryAt) {
      thread = start()
      if ("error" in (await thread.send({ kind: "query", sql: "select" }))) {
        retryAt = performance.now() + RETRY_MILLIS
      } else {
        // The crash may have come between a commit and its notification.
        for (const { onGap } of listeners) onGap()
      }
    }
    return thread.send
  }

  const client = remoteClient(connect)
  yield* Effect.tryPromise({
    try: () => client.run({ sql: "select" }),
    catch: (thrown) =>
      new StartupFailed({
        message: `Cannot open the embedded database in ${directory ?? "memory"}: ${messageOf(thrown)}`,
      }),
  })
  return {
    client,
    listen: async (channel, listener) => {
      await client.run({ sql: `listen "${channel}"` })
      listeners.push({ ...listener, channel })
    },
  }
})
