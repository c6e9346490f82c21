import type { EventEmitter } from "node:events"
import { createServer, type IncomingMessage, type Server } from "node:http"
import type { AddressInfo } from "node:net"
import { Deferred, Effect, type Scope } from "effect"
import { WebSocketServer } from "ws"
import type { Services } from "../../application/services.ts"
import { StartupFailed } from "../../support/startup-failed.ts"
import { type GraphQLContext, makeGraphQLContext } from "../graphql/context.ts"
import { serveOverWebSockets } from "../graphql/web-socket.ts"
import { makeYoga } from "../graphql/yoga.ts"
import { repoRoutes } from "../rest/repo-routes.ts"
import { webhookRoutes } from "../webhook/webhook-routes.ts"
import type { HttpSettings } from "./http-settings.ts"
import { dispatch } from "./router.ts"
import { serviceRoutes } from "./service-routes.ts"

/** Serves until the scope closes, and returns the server's base URL. */
export const startServer = Effect.fnUntraced(function* (
  settings: HttpSettings,
): Effect.fn.Return<string, StartupFailed, Services | Scope.Scope> {
  const services = yield* Effect.context<Services>()
  const stopping = yield* Deferred.make<undefined>()
  const contextUntil = (connection: EventEmitter, isClosed: () => boolean): GraphQLContext =>
    makeGraphQLContext(
      services,
      Effect.race(Deferred.await(stopping), whenClosed(connection, isClosed)),
    )
  const yoga = makeYoga(settings.graphql)
  const routes = [...repoRoutes, ...webhookRoutes(settings.webhookSecret), ...serviceRoutes]

  const server = createServer((request, response) => {
    if (isForGraphQL(request)) {
      void yoga(
        request,
        response,
        contextUntil(response, () => response.closed),
      )
      return
    }
    void Effect.runPromiseWith(services)(dispatch(routes, request)).then((reply) =>
      response.writeHead(reply.status, reply.headers).end(reply.body),
    )
  })

  const sockets = new WebSocketServer({ noServer: true, path: "/graphql" })
  const webSockets = serveOverWebSockets(sockets, yoga, {
    admit: () => Promise.resolve(true),
    contextFor: (socket) =>
      contextUntil(socket.setMaxListeners(0), () => socket.readyState === socket.CLOSED),
  })
  server.on("upgrade", (request, socket, head) =>
    sockets.handleUpgrade(request, socket, head, (opened) =>
      sockets.emit("connection", opened, request),
    ),
  )

  const { port } = yield* Effect.acquireRelease(listen(server, settings), () => close(server))
  yield* Effect.addFinalizer(() => Deferred.succeed(stopping, undefined))
  yield* Effect.addFinalizer(() => Effect.promise(async () => webSockets.dispose()))
  return `http://${settings.host.includes(":") ? `[${settings.host}]` : settings.host}:${port}`
})

const isForGraphQL = (request: IncomingMessage): boolean =>
  /^\/graphql(\?|$)/.test(request.url ?? "")

const whenClosed = (connection: EventEmitter, isClosed: () => boolean): Effect.Effect<void> =>
  Effect.callback((resume) => {
    const onClose = (): void => resume(Effect.void)
    if (isClosed()) onClose()
    else connection.once("close", onClose)
    return Effect.sync(() => connection.off("close", onClose))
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
    const sweep = setInterval(() => server.closeIdleConnections(), 50)
    server.close(() => {
      clearInterval(sweep)
      resume(Effect.void)
    })
  })
