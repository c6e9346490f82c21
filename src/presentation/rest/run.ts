import { type Effect, Exit } from "effect"
import type { FastifyRequest } from "fastify"
import type { Services } from "../../application/services.ts"
import { reportFailure } from "../access/operation.ts"
import { type ErrorCode, errorIn, type UseCaseError } from "../shared/errors.ts"
import { Refusal } from "../shared/refusal.ts"

/** The REST twin of `GraphQLContext.run`: it rejects with the `Refusal` for any failure. */
export const run = <A>(
  { operation, method }: FastifyRequest,
  useCase: Effect.Effect<A, UseCaseError, Services>,
): Promise<A> =>
  new Promise((resolve, reject) => {
    operation.fork(useCase, (exit) => {
      if (Exit.isSuccess(exit)) return resolve(exit.value)
      const error = errorIn(exit.cause)
      const { code, message } = reportFailure(operation, exit.cause)
      const status = code === "BAD_USER_INPUT" && method === "POST" ? 422 : STATUS[code]
      const isMissing = error?._tag === "NotFound"
      reject(new Refusal(isMissing ? { status: 404, message: error.message } : { status, message }))
    })
  })

export const parseJson = (text: string): unknown => {
  try {
    return JSON.parse(text)
  } catch {
    throw new Refusal({ status: 400, message: "The body is not valid JSON" })
  }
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
