import { createServer, type Server } from "node:http"
import type { AddressInfo } from "node:net"
import { Context, Deferred, Effect, type Scope } from "effect"
import type { Services } from "../../application/services.ts"
import { FilterLimits } from "../../domain/catalog/repo-filter.ts"
import { StartupFailed } from "../../support/startup-failed.ts"
import { graphiqlRoutes } from "../graphql/graphiql/graphiql-routes.ts"
import { makeGraphQLHandler } from "../graphql/routes.ts"
import { makeYoga } from "../graphql/yoga.ts"
import { makeMetrics } from "./observability/metrics.ts"
import { makeRequestObserver } from "./observability/request-observer.ts"
import { repoRoutes } from "../rest/repo-routes.ts"
import { webhookRoutes } from "../rest/webhook-routes.ts"
import { makeGate } from "../access/admission.ts"
import type { HttpSettings } from "./server-settings.ts"
import { makeBodyReader } from "../http/request-body.ts"
import { makeRequestListener } from "../http/request-listener.ts"
import { makeRouter } from "../http/router.ts"
import { serviceRoutes } from "../rest/probe-routes.ts"
import { acceptWebSockets } from "../http/socket-endpoint.ts"
import { makeVisits } from "../access/operation.ts"

const MAX_CONNECTIONS = 10_000
const RECEIVE_REQUEST_MILLIS = 60_000
const FINISH_REQUESTS_MILLIS = 20_000

/** Serves until the scope closes, and returns the server's base URL. */
export const startServer = Effect.fnUntraced(function* (
  settings: HttpSettings,
): Effect.fn.Return<string, StartupFailed, Services | Scope.Scope> {
  const { limits, corsOrigins } = settings
  const services = Context.add(yield* Effect.context<Services>(), FilterLimits, limits.filter)
  const stopping = yield* Deferred.make<undefined>()
  const warn = (message: string): void => Effect.runSyncWith(services)(Effect.logWarning(message))
  const gate = yield* Effect.promise(() => makeGate(settings, warn))
  const beginVisit = makeVisits(services, gate.capacity, stopping)
  const metrics = makeMetrics(gate.capacity)
  const readBody = makeBodyReader(limits.bodyBytes, "REPODEX_MAX_BODY_BYTES")
  const yoga = makeYoga(settings.graphql)

  const server = createServer(
    { requestTimeout: RECEIVE_REQUEST_MILLIS },
    makeRequestListener({
      gate,
      corsOrigins,
      beginVisit,
      observe: yield* makeRequestObserver(metrics),
      handleGraphQL: makeGraphQLHandler(yoga, readBody, limits.bodyBytes),
      findRoute: makeRouter([
        ...repoRoutes(readBody),
        ...webhookRoutes(settings.webhookSecret),
        ...serviceRoutes(metrics),
        ...graphiqlRoutes,
      ]),
    }),
  )
  server.maxConnections = MAX_CONNECTIONS

  // Finalizers run in reverse: subscriptions end, sockets close, and then requests finish.
  const { port } = yield* Effect.acquireRelease(listen(server, settings), () => close(server))
  yield* acceptWebSockets(server, { yoga, gate, beginVisit }, limits.bodyBytes)
  yield* Effect.addFinalizer(() => Deferred.succeed(stopping, undefined))
  return `http://${settings.host.includes(":") ? `[${settings.host}]` : settings.host}:${port}`
})

const listen = (
  server: Server,
  { host, port }: HttpSettings,
): Effect.Effect<AddressInfo, StartupFailed> =>
  Effect.callback((resume) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      const message =
        error.code === "EADDRINUSE"
          ? `Port ${port} is already in use. Stop what listens there, or set PORT to another.`
          : `Cannot listen on HOST ${host} and PORT ${port}: ${error.message}`
      resume(Effect.fail(new StartupFailed({ message })))
    })
    server.listen(port, host, () => resume(Effect.succeed(server.address() as AddressInfo)))
  })

/** Lets the requests in flight finish. A keep-alive connection is closed as soon as it is idle. */
const close = (server: Server): Effect.Effect<void> =>
  Effect.callback((resume) => {
    // A busy client would otherwise keep its connection from ever being idle.
    server.prependListener("request", (_request, response) =>
      response.setHeader("connection", "close"),
    )
    const sweep = setInterval(() => server.closeIdleConnections(), 50)
    const deadline = setTimeout(() => server.closeAllConnections(), FINISH_REQUESTS_MILLIS)
    server.close(() => {
      clearInterval(sweep)
      clearTimeout(deadline)
      resume(Effect.void)
    })
  })
