import type { IncomingMessage, ServerResponse } from "node:http"
import { Cause, Effect, Option } from "effect"
import type { Services } from "../../application/services.ts"
import {
  type ErrorCode,
  INTERNAL_ERROR,
  logHiddenFailure,
  toPublicError,
  type UseCaseError,
} from "../shared/errors.ts"
import { jsonReply, refusalReply, type Reply, RequestRefused, type Route } from "./route.ts"

export interface RouteMatch {
  readonly route: Route
  readonly params: readonly string[]
}

/** Always finds a route: for a request that has none, one that says so. */
export const makeRouter = (
  routes: readonly Route[],
): ((request: IncomingMessage) => RouteMatch) => {
  const compiled = routes.map((route) => ({
    route,
    pattern: new RegExp(
      `^${route.path.replaceAll(".", "\\.").replace(/\{\w+\}/g, "([^/?]+)")}/?(?:\\?|$)`,
    ),
  }))

  return ({ url = "", method }) => {
    const onPath = compiled.filter(({ pattern }) => pattern.test(url))
    const found = onPath.find(({ route }) => route.method === (method === "HEAD" ? "GET" : method))
    if (found) return { route: found.route, params: found.pattern.exec(url)?.slice(1) ?? [] }

    const allow = onPath.map(({ route }) => route.method).join(", ")
    const reply = allow
      ? jsonReply(405, { message: `This route takes ${allow}` }, { allow })
      : jsonReply(404, { message: "No such route" })
    return {
      route: {
        method: "GET",
        path: "other",
        exemption: "probe",
        handle: () => Effect.succeed(reply),
      },
      params: [],
    }
  }
}

/** Runs a route. The REST twin of `GraphQLContext.run`: every failure becomes a reply. */
export const runRoute = (
  { route, params }: RouteMatch,
  message: IncomingMessage,
  response: ServerResponse,
): Effect.Effect<Reply, never, Services> =>
  Effect.suspend(() => {
    const query = new URLSearchParams(/\?(.*)/s.exec(message.url ?? "")?.[1])
    return route.handle({ message, response, query, params })
  }).pipe(
    Effect.catchTag("RequestRefused", (refusal) => Effect.succeed(refusalReply(refusal, "rest"))),
    Effect.tapCause(logHiddenFailure),
    Effect.catchCause((cause) => Effect.succeed(refusalReply(translate(cause, route), "rest"))),
  )

const STATUS: Record<ErrorCode, number> = {
  BAD_USER_INPUT: 400,
  TOO_COMPLEX: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  CONFLICT: 409,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
}

const translate = (cause: Cause.Cause<UseCaseError>, route: Route): RequestRefused => {
  const error = Option.getOrUndefined(Cause.findErrorOption(cause))
  if (error?._tag === "NotFound") return new RequestRefused({ status: 404, message: error.message })
  const { code, message } = error ? toPublicError(error) : INTERNAL_ERROR
  const isInvalidBody = code === "BAD_USER_INPUT" && route.method === "POST"
  return new RequestRefused({ status: isInvalidBody ? 422 : STATUS[code], message })
}
