import { randomUUID } from "node:crypto"
import { maxHeaderSize } from "node:http"
import compress from "@fastify/compress"
import cors from "@fastify/cors"
import etag from "@fastify/etag"
import websocket from "@fastify/websocket"
import { Context } from "effect"
import Fastify, { type FastifyInstance, type RouteOptions } from "fastify"
import { handleProtocols } from "graphql-ws"
import type { Services } from "../../application/services.ts"
import { serves } from "../../domain/shared/parts.ts"
import { StorageHealth } from "../../domain/shared/storage-health.ts"
import { isOpenToAll } from "../access/access-settings.ts"
import { beginRequest, makeAdmission } from "../access/admission.ts"
import { corsOptions, isLoopback, refuseCrossSite, requireLoopbackHost } from "../access/origins.ts"
import { graphiqlRoutes } from "../graphql/graphiql/routes.ts"
import { graphqlRoutes } from "../graphql/routes.ts"
import { probeRoutes } from "../rest/probe-routes.ts"
import { repoRoutes } from "../rest/repo-routes.ts"
import { webhookRoute } from "../rest/webhook-routes.ts"
import { limitBodies } from "./body-limits.ts"
import { closeWithClient, webSocketUpgrades } from "./connections.ts"
import { makeMetrics } from "./observability/metrics.ts"
import { makeRequestObserver } from "./observability/request-observer.ts"
import { makeErrorHandler, noSuchRoute } from "./refusals.ts"
import type { ServerSettings } from "./server-settings.ts"

/** Every open socket may be buffering one message, so large operations have to go over HTTP. */
const MAX_MESSAGE_BYTES = 256 * 1024

/** A request's whole way, in the order in which it goes. `stopping` aborts when the server shuts down. */
export const makeApp = async (
  settings: ServerSettings,
  services: Context.Context<Services>,
  stopping: AbortSignal,
): Promise<FastifyInstance> => {
  const { only, access, limits, corsOrigins, webhookSecret } = settings
  const handleError = makeErrorHandler(services)
  const app = Fastify({
    // A load balancer reuses a connection for 60 seconds, and answers 502 if it finds it closed.
    keepAliveTimeout: 72_000,
    requestTimeout: 60_000,
    bodyLimit: limits.bodyBytes,
    trustProxy: limits.isTrustedProxy ?? false,
    routerOptions: { maxParamLength: maxHeaderSize },
    rewriteUrl: ({ url = "" }) => (url.startsWith("/graphql") ? url : withLiteralPath(url)),
    return503OnClosing: false,
    frameworkErrors: handleError,
    // No route has a JSON schema, so Fastify need not load its compilers for them.
    schemaController: {
      compilersFactory: { buildValidator: noSchemas, buildSerializer: noSchemas },
    },
    genReqId: ({ headers: { "x-request-id": given } }) =>
      typeof given === "string" && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID(),
  })
  const admission = await makeAdmission(app, services, settings)
  const metrics = makeMetrics(admission.capacity)
  const observe = makeRequestObserver(services, metrics)
  const needsLoopbackHost = isOpenToAll(access) && isLoopback(settings.host)
  app.decorate("admission", admission).setErrorHandler(handleError)
  app.server.on("request", (_request, response) => closeWithClient(response))

  // 1. A WebSocket's handshake takes the same way as any other request.
  await app.register(websocket, {
    options: {
      server: webSocketUpgrades(app.server),
      maxPayload: Math.min(limits.bodyBytes, MAX_MESSAGE_BYTES),
      handleProtocols,
    },
    // Each socket closes itself once the server is stopping.
    preClose: (done) => done(),
  })

  // 2. The request gets its id, span and CORS headers. An allowed preflight ends here.
  app.addHook("onRequest", observe)
  await app.register(cors, corsOptions(corsOrigins))

  // 3. Where does it come from, who sent it, and is there room for it?
  app.addHook("onRequest", async (request, reply) => {
    const { isSigned, isExempt } = request.routeOptions.config
    if (isSigned) return
    // A GET may be cached on the way, and its answer depends on these.
    if (request.method !== "POST") reply.header("vary", "origin, authorization, accept")
    if (needsLoopbackHost) requireLoopbackHost(request)
    refuseCrossSite(request, corsOrigins)
    if (request.method === "OPTIONS") return reply.code(204).send()
    if (request.is404) throw noSuchRoute(request, reply)
    if (isExempt?.(request)) return
    await admission.identify(request, request.headers.authorization)
    beginRequest(request, reply)
  })

  // 4. The body is decompressed and read within the limits. The answer is compressed on its way back.
  await app.register(compress, { encodings: ["gzip", "br", "identity"] })
  limitBodies(app, limits.bodyBytes)

  // 5. A route answers, or anything on the way has thrown.
  const routes: readonly RouteOptions[] = [
    ...graphqlRoutes(settings.graphql, stopping),
    ...graphiqlRoutes,
    ...(serves(only, "catalog") ? repoRoutes({ hasHealth: serves(only, "monitoring") }) : []),
    ...(serves(only, "catalog") && webhookSecret ? [webhookRoute(webhookSecret)] : []),
    ...probeRoutes(Context.get(services, StorageHealth)),
    metrics.route,
  ]
  for (const route of routes.filter(({ method }) => method !== "GET")) app.route(route)
  await app.register(async (cacheable) => {
    await cacheable.register(etag, { weak: true })
    for (const route of routes.filter(({ method }) => method === "GET")) cacheable.route(route)
  })
  return app
}

/** Drops a trailing slash, and keeps the router from decoding, so a route words its own bad id. */
const withLiteralPath = (url: string): string =>
  url.replace(/^[^?]*/, (path) => path.replaceAll("%", "%25").replace(/(?<=\w)\/$/, ""))

const noSchemas = (): never => {
  throw new Error("Routes take no JSON schema: the use cases check the input")
}
