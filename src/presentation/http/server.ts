import { createServer, type Server } from "node:http"
import type { AddressInfo } from "node:net"
import { Effect, type Scope } from "effect"
import type { Services } from "../../application/services.ts"
import { StartupFailed } from "../../support/startup-failed.ts"
import { makeGraphQLHandler } from "../graphql/graphql-handler.ts"
import { repoRoutes } from "../rest/repo-routes.ts"
import type { HttpSettings } from "./http-settings.ts"
import { dispatch } from "./router.ts"
import { serviceRoutes } from "./service-routes.ts"

/** Serves until the scope closes, and returns the server's base URL. */
export const startServer = Effect.fnUntraced(function* (
  settings: HttpSettings,
): Effect.fn.Return<string, StartupFailed, Services | Scope.Scope> {
  const services = yield* Effect.context<Services>()
  const handleGraphQL = makeGraphQLHandler(services)
  const routes = [...repoRoutes, ...serviceRoutes]

  const server = createServer((request, response) => {
    if (/^\/graphql(\?|$)/.test(request.url ?? "")) {
      handleGraphQL(request, response)
      return
    }
    void Effect.runPromiseWith(services)(dispatch(routes, request)).then((reply) =>
      response.writeHead(reply.status, reply.headers).end(reply.body),
    )
  })

  const { port } = yield* Effect.acquireRelease(listen(server, settings), () => close(server))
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
    const sweep = setInterval(() => server.closeIdleConnections(), 50)
    server.close(() => {
      clearInterval(sweep)
      resume(Effect.void)
    })
  })
