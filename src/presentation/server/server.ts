import { lookup } from "node:dns/promises"
import { setMaxListeners } from "node:events"
import type { AddressInfo } from "node:net"
import { Context, Effect, Predicate, type Scope } from "effect"
import type { FastifyInstance } from "fastify"
import type { Services } from "../../application/services.ts"
import { FilterLimits } from "../../domain/shared/filters.ts"
import { messageOf, StartupFailed } from "../../support/startup-failed.ts"
import { makeApp } from "./app.ts"
import type { ServerSettings } from "./server-settings.ts"

const MAX_CONNECTIONS = 10_000
const FINISH_REQUESTS_MILLIS = 20_000

/** Serves until the scope closes, and returns the server's base URL. */
export const startServer = Effect.fnUntraced(function* (
  settings: ServerSettings,
): Effect.fn.Return<string, StartupFailed, Services | Scope.Scope> {
  const { host, port, limits } = settings
  const services = Context.add(yield* Effect.context<Services>(), FilterLimits, limits.filter)
  const stopping = new AbortController()
  setMaxListeners(0, stopping.signal)
  const app = yield* Effect.acquireRelease(
    Effect.promise(() => makeApp(settings, services, stopping.signal)),
    (app) => close(app, stopping),
  )
  app.server.maxConnections = MAX_CONNECTIONS

  // Given `localhost`, Fastify would open a second server, which no limit or shutdown here reaches.
  yield* Effect.tryPromise(() => lookup(host)).pipe(
    Effect.flatMap(({ address }) => Effect.tryPromise(() => app.listen({ host: address, port }))),
    Effect.mapError(({ cause }) => {
      const message =
        Predicate.hasProperty(cause, "code") && cause.code === "EADDRINUSE"
          ? `Port ${port} is already in use. Stop what listens there, or set PORT to another.`
          : `Cannot listen on HOST ${host} and PORT ${port}: ${messageOf(cause)}`
      return new StartupFailed({ message })
    }),
  )
  const address = app.server.address() as AddressInfo
  return `http://${host.includes(":") ? `[${host}]` : host}:${address.port}`
})

/** Lets the requests in flight finish. A keep-alive connection is closed as soon as it is idle. */
const close = Effect.fnUntraced(function* (app: FastifyInstance, stopping: AbortController) {
  stopping.abort()
  const sweep = setInterval(() => app.server.closeIdleConnections(), 50)
  const deadline = setTimeout(() => {
    app.server.closeAllConnections()
    for (const socket of app.websocketServer.clients) socket.terminate()
  }, FINISH_REQUESTS_MILLIS)
  yield* Effect.promise(() => app.close())
  clearInterval(sweep)
  clearTimeout(deadline)
})
