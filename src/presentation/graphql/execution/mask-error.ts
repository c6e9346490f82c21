import { Cause } from "effect"
import { GraphQLError } from "graphql"
import { INTERNAL_ERROR } from "../../shared/errors.ts"
import type { GraphQLContext } from "./context.ts"
import { refusedVariableOf, toGraphQLError, withShortMessage } from "./errors.ts"

/** Lets an error through if it was meant for the client. Any other is a defect, and is only logged. */
export const maskError = (error: unknown, context: object = {}): GraphQLError => {
  const origin = originOf(error)
  if (error instanceof GraphQLError && origin instanceof GraphQLError) {
    // `useInputErrors` reads the path from a refused variable's whole message, and then shortens it.
    return refusedVariableOf(error) === undefined ? withShortMessage(error) : error
  }

  const { report } = context as Partial<GraphQLContext>
  const { message, extensions } = report?.(Cause.die(origin)) ?? toGraphQLError(INTERNAL_ERROR)
  const { source, positions, path } = error instanceof GraphQLError ? error : {}
  return new GraphQLError(message, { source, positions, path, extensions })
}

/** Yoga's option of that name. */
export const maskedErrors = {
  maskError: (error: unknown, _message: string, _isDev?: boolean, context?: object): GraphQLError =>
    maskError(error, context),
}

const originOf = (error: unknown): unknown =>
  error instanceof GraphQLError && error.originalError ? originOf(error.originalError) : error
