import { GraphQLError, Kind } from "graphql"
import { type PublicError, shorten } from "../../shared/errors.ts"

export const toGraphQLError = ({ message, ...extensions }: PublicError): GraphQLError =>
  new GraphQLError(message, { extensions })

export const withShortMessage = (error: GraphQLError): GraphQLError => {
  const message = shorten(error.message)
  const { nodes, path, extensions, source, positions } = error
  return message === error.message
    ? error
    : new GraphQLError(message, { nodes, path, extensions, source, positions })
}

/** The name of the variable, if the error is that its value does not fit its type. */
export const refusedVariableOf = ({ nodes, extensions }: GraphQLError): string | undefined => {
  const [node] = nodes ?? []
  return node?.kind === Kind.VARIABLE_DEFINITION && extensions.code !== "GRAPHQL_VALIDATION_FAILED"
    ? node.variable.name.value
    : undefined
}
