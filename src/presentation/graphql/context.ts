import { Cause, type Context, Effect, Exit, Option } from "effect"
import type { Services } from "../../application/services.ts"
import type { NotFound } from "../../domain/shared/errors.ts"
import { INTERNAL_ERROR, logHiddenFailure, toPublicError, type UseCaseError } from "../errors.ts"
import { toGraphQLError } from "./graphql-errors.ts"

/** Nullable exactly when the use case can fail with `NotFound`, which the schema must then allow. */
type Resolved<A, E> = A | (E extends NotFound ? null : never)

export interface GraphQLContext {
  /** Runs a use case. `NotFound` becomes null, and every other error a `GraphQLError`. */
  readonly run: <A, E extends UseCaseError = never>(
    useCase: Effect.Effect<A, E, Services>,
  ) => Promise<Resolved<A, E>>
}

export const makeGraphQLContext = (services: Context.Context<Services>): GraphQLContext => {
  const runToExit = Effect.runPromiseExitWith(services)
  return {
    run: async <A, E extends UseCaseError>(useCase: Effect.Effect<A, E, Services>) => {
      const exit: Exit.Exit<A, UseCaseError> = await runToExit(
        Effect.tapCause(useCase, logHiddenFailure),
      )
      if (Exit.isSuccess(exit)) return exit.value
      const error = Option.getOrUndefined(Cause.findErrorOption(exit.cause))
      if (error?._tag === "NotFound") return null as Resolved<A, E>
      throw toGraphQLError(error ? toPublicError(error) : INTERNAL_ERROR)
    },
  }
}
