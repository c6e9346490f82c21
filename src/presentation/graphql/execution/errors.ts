import { GraphQLError } from "graphql"
import { type PublicError, shorten } from "../../shared/errors.ts"

export const toGraphQLError = ({ message, ...extensions }: PublicError): GraphQLError =>
  new GraphQLError(message, { extensions })

/** As Yoga words it. Its own check covers only the requests that it has parsed itself. */
export const noSuchOperation = (): GraphQLError =>
  new GraphQLError("Could not determine what operation to execute.", {
    extensions: { code: "OPERATION_RESOLUTION_FAILURE", http: { status: 400 } },
  })

export const withShortMessage = (error: GraphQLError): GraphQLError => {
  const message = shorten(error.message)
  const { nodes, path, extensions, source, positions } = error
  return message === error.message
    ? error
    : new GraphQLError(message, { nodes, path, extensions, source, positions })
}
