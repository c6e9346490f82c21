import { Cause, type Context, Predicate } from "effect"
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify"
import type { Services } from "../../application/services.ts"
import { reportFailure } from "../access/operation.ts"
import { isGraphQLUrl } from "../graphql/routes.ts"
import { shorten } from "../shared/errors.ts"
import { Refusal } from "../shared/refusal.ts"
import { bodyTooLarge } from "./body-limits.ts"

/** Answers whatever a hook or a route has thrown, in the error form of REST or of GraphQL. */
export const makeErrorHandler =
  (services: Context.Context<Services>) =>
  (thrown: Refusal | FastifyError, request: FastifyRequest, reply: FastifyReply): void => {
    const refusal = thrown instanceof Refusal ? thrown : toRefusal(thrown, request, services)
    const { status, code = "BAD_USER_INPUT", retryAfterSeconds } = refusal
    const message = shorten(refusal.message)
    if (status === 401) reply.header("www-authenticate", "Bearer")
    if (retryAfterSeconds !== undefined) reply.header("retry-after", retryAfterSeconds)
    // The rest of the body is read and dropped: closing now could keep the client from seeing the answer.
    request.raw.unpipe().resume()
    reply.removeHeader("connection").header("x-request-id", request.id).code(status)

    const isGraphQL = isGraphQLUrl(request.url)
    // Clients read the errors of a status other than 200 only under this type.
    const isSpecType = isGraphQL && request.headers.accept?.includes(GRAPHQL_RESPONSE)
    reply.type(`${isSpecType ? GRAPHQL_RESPONSE : "application/json"}; charset=utf-8`)
    const json = isGraphQL ? { errors: [{ message, extensions: { code } }] } : { message }
    reply.send(JSON.stringify(json))
  }

export const noSuchRoute = ({ server, url }: FastifyRequest, reply: FastifyReply): Refusal => {
  const methods = (["GET", "POST"] as const).filter((method) =>
    Predicate.isNotNull(server.findRoute({ method, url })),
  )
  if (methods.length === 0) return new Refusal({ status: 404, message: "No such route" })
  reply.header("allow", methods.join(", "))
  return new Refusal({ status: 405, message: `This route takes ${methods.join(", ")}` })
}

const GRAPHQL_RESPONSE = "application/graphql-response+json"

const toRefusal = (
  error: FastifyError,
  request: FastifyRequest,
  services: Context.Context<Services>,
): Refusal => {
  const { statusCode: status = 500, message } = error
  if (status === 413)
    return bodyTooLarge(request, `be at most ${request.routeOptions.bodyLimit} bytes`)
  if (status < 500) return new Refusal({ status, message })
  const shown = reportFailure({ services, requestId: request.id }, Cause.die(error))
  return new Refusal({ status, ...shown })
}
