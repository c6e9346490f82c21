import { GraphQLError, Kind } from "graphql"
import { isAsyncIterable, type Plugin } from "graphql-yoga"
import type { PublicError } from "../../shared/errors.ts"

export const toGraphQLError = ({ message, ...extensions }: PublicError): GraphQLError =>
  new GraphQLError(message, { extensions })

/** As Yoga words it. Its own check covers only the requests that it has parsed itself. */
export const noSuchOperation = (): GraphQLError =>
  new GraphQLError("Could not determine what operation to execute.", {
    extensions: { code: "OPERATION_RESOLUTION_FAILURE", http: { status: 400 } },
  })

/**
 * Gives `BAD_USER_INPUT` to the refusals that `graphql` words itself: a variable that does not fit
 * its type, and a literal that a built-in scalar cannot hold.
 */
export const useInputErrorCodes = (): Plugin => ({
  onExecutionResult({ result }) {
    if (result === undefined || isAsyncIterable(result)) return
    result.errors?.forEach(markInputError)
  },
})

export const markInputError = (error: GraphQLError): void => {
  const [node] = error.nodes ?? []
  if (
    node?.kind === Kind.VARIABLE_DEFINITION &&
    error.extensions.code !== "GRAPHQL_VALIDATION_FAILED"
  ) {
    // The path within the variable is known only from the message: `... at "inputs[3].id"; ...`.
    const path = / at "([\w.[\]]+)"; /.exec(error.message)?.[1] ?? node.variable.name.value
    const field = path.replaceAll("[", ".").replaceAll("]", "")
    Object.assign(error.extensions, { code: "BAD_USER_INPUT", field })
  } else if (
    error.path === undefined &&
    /^(Int|String|Boolean|ID) cannot represent/.test(error.message)
  ) {
    error.extensions.code = "BAD_USER_INPUT"
  }
}
