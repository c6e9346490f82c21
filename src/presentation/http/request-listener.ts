import type { IncomingMessage, RequestListener, ServerResponse } from "node:http"
import { Effect } from "effect"
import { ANONYMOUS } from "../../domain/shared/access.ts"
import type { GraphQLHandler } from "../graphql/routes.ts"
import type { ObserveRequest } from "../server/observability/request-observer.ts"
import { corsHeaders, isAllowedOrigin } from "../access/origins.ts"
import type { Gate, Visitor } from "../access/admission.ts"
import { asksForGraphiQL, graphiqlPageRoute } from "./graphiql-page.ts"
import { refusalReply, type Reply, RequestRefused, sendReply } from "./route.ts"
import { type RouteMatch, runRoute } from "./router.ts"
import type { BeginVisit } from "../access/operation.ts"

interface Parts {
  readonly gate: Gate
  readonly corsOrigins: readonly string[] | undefined
  readonly observe: ObserveRequest
  readonly beginVisit: BeginVisit
  readonly findRoute: (request: IncomingMessage) => RouteMatch
  readonly handleGraphQL: GraphQLHandler
}

/** Takes each request through the gate, and then to GraphQL or to its route. */
export const makeRequestListener =
  ({ gate, corsOrigins, observe, beginVisit, findRoute, handleGraphQL }: Parts): RequestListener =>
  (request, response) => {
    const match = routeUnlessGraphQL(request, findRoute)
    const exemption = match?.route.exemption
    const { requestId, span } = observe(request, response, match?.route.path ?? "/graphql")
    allowOrigin(request, response, corsOrigins)

    const serve = (visitor: Visitor | RequestRefused): void => {
      if (visitor instanceof RequestRefused) {
        sendReply(response, refusalReply(visitor, match ? "rest" : "graphql"))
        return
      }
      // The client may have left while its JWT was checked, and `close` does not fire twice.
      if (response.closed) return
      const release = gate.capacity.holdRequest()
      response.once("close", release)
      const isClosed = (): boolean => response.closed
      const visit = beginVisit({
        visitor,
        requestId,
        span,
        connection: response,
        isClosed,
        onSubscribed: release,
      })

      if (match === undefined) {
        handleGraphQL(request, response, visit)
        return
      }
      runRoute(match, request, response).pipe(
        Effect.map((reply) => sendReply(response, reply)),
        Effect.annotateLogs({ requestId }),
        Effect.runForkWith(visit.services),
      )
    }

    const refusal = exemption === "signed" ? gate.capacity.overload() : gate.checkSource(request)
    if (refusal) serve(refusal)
    else if (request.method === "OPTIONS") sendReply(response, PREFLIGHT_REPLY)
    else if (exemption) serve(UNCOUNTED)
    else {
      const admitted = gate.admit(request, request.headers.authorization)
      if (admitted instanceof Promise) void admitted.then(serve)
      else serve(admitted)
    }
  }

const GRAPHQL_PATH = /^\/graphql(\?|$)/
const PREFLIGHT_REPLY: Reply = { status: 204 }
const UNCOUNTED: Visitor = { caller: ANONYMOUS, key: "" }

const routeUnlessGraphQL = (
  request: IncomingMessage,
  findRoute: Parts["findRoute"],
): RouteMatch | undefined => {
  if (!GRAPHQL_PATH.test(request.url ?? "")) return findRoute(request)
  return asksForGraphiQL(request) ? { route: graphiqlPageRoute, params: [] } : undefined
}

const allowOrigin = (
  request: IncomingMessage,
  response: ServerResponse,
  configured: readonly string[] | undefined,
): void => {
  // A GET may be cached on the way, and its answer depends on these.
  if (request.method !== "POST") response.setHeader("vary", "origin, authorization, accept")
  const { origin } = request.headers
  if (origin === undefined || !isAllowedOrigin(origin, request, configured)) return
  for (const [name, value] of Object.entries(corsHeaders(origin, request)))
    response.setHeader(name, value)
}
