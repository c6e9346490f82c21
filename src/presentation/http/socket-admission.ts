import { randomUUID } from "node:crypto"
import { Predicate } from "effect"
import type { WebSocket } from "ws"
import { toPublicError } from "../shared/errors.ts"
import { type GraphQLContext, makeGraphQLContext } from "../graphql/execution/context.ts"
import { toGraphQLError } from "../graphql/execution/errors.ts"
import type { SocketAdmission } from "../graphql/web-socket.ts"
import type { Gate, Visitor } from "../access/admission.ts"
import { RequestRefused } from "./route.ts"
import { type BeginVisit, tokenExpired } from "../access/operation.ts"

/** A socket is authenticated once, and each of its operations is then charged like a request. */
export const makeSocketAdmission = (gate: Gate, beginVisit: BeginVisit): SocketAdmission => {
  const visitors = new WeakMap<WebSocket, Visitor>()

  return {
    admit: async ({ request, socket }, parameters) => {
      const visitor = await gate.admit(
        request,
        authorizationIn(parameters) ?? request.headers.authorization,
      )
      if (visitor instanceof RequestRefused) {
        // 4403 is the protocol's "forbidden", and 1013 WebSocket's "try again later".
        socket.close([401, 403].includes(visitor.status) ? 4403 : 1013, visitor.code)
        return false
      }
      // Each of the socket's subscriptions listens for its end.
      visitors.set(socket.setMaxListeners(0), visitor)
      return true
    },

    contextFor: (socket) => {
      const visitor = visitors.get(socket)
      if (visitor === undefined || Date.now() >= (visitor.expiresAt ?? Infinity)) {
        return toGraphQLError(toPublicError(tokenExpired()))
      }
      const refusal = gate.charge(visitor.key)
      if (refusal)
        return toGraphQLError({ code: refusal.code ?? "UNAVAILABLE", message: refusal.message })

      const isClosed = (): boolean => socket.readyState === socket.CLOSED
      const visit = beginVisit({ visitor, requestId: randomUUID(), connection: socket, isClosed })
      return countedAsRequest(makeGraphQLContext(visit), gate)
    },
  }
}

/** A browser cannot set a WebSocket's headers, so it sends the same value as a parameter. */
const authorizationIn = (parameters: unknown): string | undefined => {
  if (!Predicate.isObject(parameters)) return undefined
  const value = parameters.authorization ?? parameters.Authorization
  if (value === undefined) return authorizationIn(parameters.headers)
  return typeof value === "string" ? value : JSON.stringify(value)
}

/** An operation adds to the server's load for as long as any of its use cases is running. */
const countedAsRequest = (context: GraphQLContext, { capacity }: Gate): GraphQLContext => {
  let running = 0
  let release: (() => void) | undefined
  return {
    ...context,
    run: (useCase) => {
      if (running++ === 0) release = capacity.holdRequest()
      return context.run(useCase).finally(() => {
        if (--running === 0) release?.()
      })
    },
  }
}
