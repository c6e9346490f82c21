import { GraphQLError } from "graphql"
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
