import { Effect, Schedule, type Scope } from "effect"
import type { StartupFailed } from "../../../../support/startup-failed.ts"
import type { Database, Listener } from "../../query/database.ts"
import { type Endpoint, openClient } from "./client.ts"

/**
 * Listens on one connection of its own. The driver's `listen` would never notice a server that falls
 * silent, so `LISTEN` is repeated every second: that probes a connection, and sets up a new one.
 */
export const startListening = Effect.fnUntraced(function* (
  endpoint: Endpoint,
): Effect.fn.Return<Database["Service"]["listen"], StartupFailed, Scope.Scope> {
  const listeners: (Listener & { readonly channel: string })[] = []
  let isLost = false
  const setLost = (value: boolean): void => {
    if (isLost === value) return
    isLost = value
    for (const listener of listeners) listener.onGap()
  }

  const client = yield* openClient(endpoint, {
    max: 1,
    max_lifetime: null,
    idle_timeout: 0,
    prepare: false,
    query_timeout: 3,
    onclose: () => setLost(true),
    onnotify: (channel, payload) => {
      for (const listener of listeners)
        if (listener.channel === channel) listener.onPayload(payload)
    },
  })

  const listenTo = (channels: readonly string[]): PromiseLike<unknown> =>
    client.unsafe(channels.map((channel) => `listen "${channel}"`).join(";"))

  const renew = async (): Promise<void> => {
    if (listeners.length === 0) return
    await listenTo(listeners.map(({ channel }) => channel))
    setLost(false)
  }
  yield* Effect.tryPromise(renew).pipe(
    Effect.ignore,
    Effect.schedule(Schedule.spaced("1 second")),
    Effect.forkScoped,
  )

  return async (channel, listener) => {
    await listenTo([channel])
    if (listeners.length === 0) isLost = false
    listeners.push({ ...listener, channel })
  }
})
