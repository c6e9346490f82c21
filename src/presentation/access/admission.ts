import type { IncomingMessage } from "node:http"
import proxyAddr from "@fastify/proxy-addr"
import { isOpenToAll } from "./access-settings.ts"
import { checkAnonymousAccess } from "./anonymous-access.ts"
import { makeAuthenticate } from "./authenticate.ts"
import type { Identity } from "./identity.ts"
import { isAllowedOrigin, isLoopback } from "./origins.ts"
import type { HttpSettings } from "../server/server-settings.ts"
import { Capacity } from "./capacity.ts"
import { makeRateLimiter } from "../http/limits/rate-limiter.ts"
import { RequestRefused } from "../http/route.ts"

export interface Visitor extends Identity {
  /** Whom limits count this visitor as. */
  readonly key: string
}

/** The checks that stand before the API, the same for HTTP and for WebSockets. */
export interface Gate {
  readonly capacity: Capacity
  /** Turns away what a page on another site has made a browser send. */
  readonly checkSource: (request: IncomingMessage) => RequestRefused | undefined
  /** Finds out who is asking, charges them one request, and checks that they may use the API. */
  readonly admit: (
    request: IncomingMessage,
    authorization: string | undefined,
  ) => Visitor | RequestRefused | Promise<Visitor | RequestRefused>
  /** Counts one more request against a caller's rate and the server's load. */
  readonly charge: (key: string) => RequestRefused | undefined
}

export const makeGate = async (
  settings: HttpSettings,
  warn: (message: string) => void,
): Promise<Gate> => {
  const { isTrustedProxy, requestsPerMinute } = settings.limits
  const authenticate = await makeAuthenticate(settings.access, warn)
  const limitRate = makeRateLimiter(requestsPerMinute)
  const capacity = new Capacity(settings.limits)
  const trustsLoopback = isOpenToAll(settings.access) && isLoopback(settings.host)

  const charge = (key: string): RequestRefused | undefined => limitRate(key) ?? capacity.overload()

  const admitAs = (
    request: IncomingMessage,
    outcome: Identity | RequestRefused,
  ): Visitor | RequestRefused => {
    const address = isTrustedProxy
      ? proxyAddr(request, isTrustedProxy)
      : request.socket.remoteAddress
    // A wrong token counts too, or guessing would be free.
    if (outcome instanceof RequestRefused) return limitRate(`public ${String(address)}`) ?? outcome
    const key = outcome.subject
      ? `subject ${outcome.subject}`
      : `${outcome.caller.right} ${String(address)}`
    return (
      charge(key) ??
      checkAnonymousAccess(settings.access.anonymous, outcome.caller) ?? { ...outcome, key }
    )
  }

  return {
    capacity,
    charge,

    checkSource: (request) => {
      const { host = "", origin, upgrade, "content-type": contentType } = request.headers
      // A foreign name that resolves to loopback would make a foreign page same-origin.
      if (trustsLoopback && !isLoopback(host)) {
        return forbidden(
          "With no token set, the Host header must be localhost or a loopback address",
        )
      }
      // A browser lets a foreign page cause a GET but not read its answer, and a GET changes nothing.
      if (request.method === "GET" && upgrade === undefined) return undefined
      if (origin !== undefined && !isAllowedOrigin(origin, request, settings.corsOrigins)) {
        return forbidden("This origin is not among REPODEX_CORS_ORIGINS")
      }
      return request.method === "POST" && !API_CONTENT_TYPE.test(contentType ?? "")
        ? new RequestRefused({ status: 415, message: "The Content-Type must be application/json" })
        : undefined
    },

    admit: (request, authorization) => {
      const outcome = authenticate(authorization)
      return outcome instanceof Promise
        ? outcome.then((known) => admitAs(request, known))
        : admitAs(request, outcome)
    },
  }
}

/** No form can send these, and a script must ask first. */
const API_CONTENT_TYPE = /^application\/(json|graphql|graphql\+json)\s*(;|$)/i

const forbidden = (message: string): RequestRefused =>
  new RequestRefused({ status: 403, code: "FORBIDDEN", message })
