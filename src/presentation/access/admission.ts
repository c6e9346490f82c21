import rateLimit from "@fastify/rate-limit"
import { Context, Effect, Tracer } from "effect"
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify"
import { ReaderPorts } from "../../application/reader-ports.ts"
import type { Services } from "../../application/services.ts"
import { ANONYMOUS, type Caller, CurrentCaller, may } from "../../domain/shared/access.ts"
import { forbidden, Refusal, unauthenticated, unavailable } from "../shared/refusal.ts"
import type { AccessSettings } from "./access-settings.ts"
import { makeAuthenticate } from "./authenticate.ts"
import { Capacity } from "./capacity.ts"
import type { LimitSettings } from "./limit-settings.ts"
import { type Connection, Operation } from "./operation.ts"

declare module "fastify" {
  interface FastifyInstance {
    admission: Admission
  }
  interface FastifyRequest {
    /** Set by `identify`. */
    caller: Caller
    /** Only while tracing is on. */
    span: Tracer.Span | undefined
    /** Only once the request is admitted. */
    operation: Operation
  }
  interface FastifyContextConfig {
    /** True for a request that needs no token and counts toward no limit, such as a probe. */
    isExempt?: (request: FastifyRequest) => boolean
    /** The route checks its sender itself, and may be reached by any name and from any origin. */
    isSigned?: boolean
  }
}

/** The checks that stand before the API, the same for HTTP and for WebSockets. Each throws a `Refusal`. */
export interface Admission {
  readonly capacity: Capacity
  /** Sets `request.caller`, charges the caller one request, and checks that it may use the API. */
  readonly identify: (request: FastifyRequest, authorization: string | undefined) => Promise<void>
  /** Counts one more request against the caller's rate. */
  readonly charge: (request: FastifyRequest) => Promise<void>
  /** Begins an operation for `request.caller`, if the server has room for it. */
  readonly begin: (request: FastifyRequest, connection: Connection, requestId?: string) => Operation
}

/** Past this, the rate limit forgets the caller who was seen longest ago. */
const MAX_CALLERS = 50_000

export const makeAdmission = async (
  app: FastifyInstance,
  services: Context.Context<Services>,
  { access, limits }: { readonly access: AccessSettings; readonly limits: LimitSettings },
): Promise<Admission> => {
  for (const name of ["caller", "span", "operation"]) app.decorateRequest(name)
  const max = limits.requestsPerMinute
  await app.register(rateLimit, {
    global: false,
    max,
    cache: MAX_CALLERS,
    keyGenerator: callerKeyOf,
  })
  const countRequest = app.createRateLimit()
  const capacity = new Capacity(limits)
  const readerServices = Context.merge(services, Context.get(services, ReaderPorts))
  const authenticate = await makeAuthenticate(access, (message) =>
    Effect.runSyncWith(services)(Effect.logWarning(message)),
  )

  const charge: Admission["charge"] = async (request) => {
    const count = max === 0 ? undefined : await countRequest(request)
    if (count?.isAllowed !== false || !count.isExceeded) return
    const message = `The rate limit is ${max} requests a minute (REPODEX_RATE_LIMIT)`
    const retryAfterSeconds = count.ttlInSeconds
    throw new Refusal({ status: 429, code: "RATE_LIMITED", message, retryAfterSeconds })
  }

  return {
    capacity,
    charge,

    identify: async (request, authorization) => {
      const caller = await authenticate(authorization)
      request.caller = caller instanceof Refusal ? ANONYMOUS : caller
      // A wrong token counts too, or guessing would be free.
      await charge(request)
      if (caller instanceof Refusal) throw caller
      // A valid token with no right is refused too, since a provider may give one to anybody.
      if (access.anonymous === "none" && !may(caller, "read")) {
        const refuse = caller.isAuthenticated ? forbidden : unauthenticated
        throw refuse("This server needs a token with the right to read")
      }
    },

    begin: (request, connection, requestId = request.id) => {
      const { caller, span } = request
      if (!capacity.requests.hasRoomFor(caller)) {
        const { held } = capacity.requests
        throw unavailable(`The server is busy with ${held} requests (REPODEX_MAX_REQUESTS)`)
      }
      const forRequest = (shared: Context.Context<Services>): Context.Context<Services> => {
        const own = Context.add(shared, CurrentCaller, caller)
        return span ? Context.add(own, Tracer.ParentSpan, span) : own
      }
      return new Operation({
        capacity,
        requestId,
        caller,
        connection,
        callerKey: callerKeyOf(request),
        services: forRequest(readerServices),
        servicesForWrite: () => forRequest(services),
      })
    },
  }
}

/** Begins the operation of an HTTP request, which its response holds until it closes. */
export const beginRequest = (request: FastifyRequest, { raw: response }: FastifyReply): void => {
  const operation = request.server.admission.begin(request, response)
  request.operation = operation
  // The client may have left while its JWT was checked, and `close` does not fire twice.
  if (response.closed) operation.release()
  else response.once("close", () => operation.release())
}

/** Whom the limits count a request as. */
const callerKeyOf = (request: FastifyRequest): string =>
  request.caller.subject
    ? `subject ${request.caller.subject}`
    : `${request.caller.right} ${request.ip}`
