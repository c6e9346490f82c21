import type { IncomingMessage } from "node:http"
import { Effect } from "effect"
import type { Services } from "../../application/services.ts"
import {
  type ErrorCode,
  INTERNAL_ERROR,
  logHiddenFailure,
  type PublicError,
  toPublicError,
  type UseCaseError,
} from "../errors.ts"
import { jsonReply, type Reply, RequestRefused, type Route } from "./route.ts"

/** Answers a request from `routes`. The REST twin of `GraphQLContext.run`: it never fails. */
export const dispatch = (
  routes: readonly Route[],
  message: IncomingMessage,
): Effect.Effect<Reply, never, Services> =>
  Effect.suspend(() => runRoute(routes, message)).pipe(
    Effect.catchTag("RequestRefused", (refusal) => replyWith(refusal.status, refusal.message)),
    Effect.tapCause(logHiddenFailure),
    Effect.catchTag("NotFound", (error) => replyWith(404, error.message)),
    Effect.catch((error) => replyWithError(toPublicError(error), message)),
    Effect.catchDefect(() => replyWithError(INTERNAL_ERROR, message)),
  )

const runRoute = (
  routes: readonly Route[],
  message: IncomingMessage,
): Effect.Effect<Reply, UseCaseError | RequestRefused, Services> => {
  // Appended, not resolved: a path that starts with two slashes would otherwise name a host.
  const target = `http://repodex${message.url ?? "/"}`
  if (!URL.canParse(target)) return new RequestRefused({ status: 400, message: "Invalid URL" })
  const url = new URL(target)
  const onPath = routes.filter(({ path }) => path.test(url.pathname))
  if (onPath.length === 0) return new RequestRefused({ status: 404, message: "No such route" })

  const method = message.method === "HEAD" ? "GET" : message.method
  const route = onPath.find((candidate) => candidate.method === method)
  if (route) {
    return route.handle({ message, url, params: route.path.exec(url.pathname)?.slice(1) ?? [] })
  }
  const allow = onPath.map((candidate) => candidate.method).join(", ")
  const reply = jsonReply(405, { message: `This route takes ${allow}` })
  return Effect.succeed({ ...reply, headers: { ...reply.headers, allow } })
}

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

const replyWithError = (error: PublicError, request: IncomingMessage): Effect.Effect<Reply> => {
  const isInvalidBody = error.code === "BAD_USER_INPUT" && request.method === "POST"
  return replyWith(isInvalidBody ? 422 : STATUS[error.code], error.message)
}

const replyWith = (status: number, message: string): Effect.Effect<Reply> =>
  Effect.succeed(jsonReply(status, { message }))
