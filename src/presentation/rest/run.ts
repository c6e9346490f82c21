import { type Effect, Exit } from "effect"
import type { FastifyRequest } from "fastify"
import type { Services } from "../../application/services.ts"
import { reportFailure } from "../access/operation.ts"
import { type ErrorCode, errorIn, type UseCaseError } from "../shared/errors.ts"
import { Refusal } from "../shared/refusal.ts"

/** Runs a use case for a route. Any failure is thrown as a `Refusal`. */
export const run = async <A>(
  { operation, method }: FastifyRequest,
  useCase: Effect.Effect<A, UseCaseError, Services>,
): Promise<A> => {
  if (method === "POST") operation.markAsWrite()
  const exit = await operation.run(useCase)
  if (Exit.isSuccess(exit)) return exit.value
  const error = errorIn(exit.cause)
  if (error?._tag === "NotFound") throw new Refusal({ status: 404, message: error.message })
  const { code, message } = reportFailure(operation.details, exit.cause)
  const status = code === "BAD_USER_INPUT" && method === "POST" ? 422 : STATUS[code]
  throw new Refusal({ status, message })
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
