import { type DocumentNode, getOperationAST, OperationTypeNode } from "graphql"
import type { Plugin } from "graphql-yoga"
import type { GraphQLContext } from "../execution/context.ts"

/** Marks a whole mutation as a write, since readers could otherwise hold up the fields of its result. */
export const useWriteMarking = (): Plugin<GraphQLContext> => ({
  onExecute({ args }) {
    const name = args.operationName as string | undefined
    const operation = getOperationAST(args.document as DocumentNode, name)
    if (operation?.operation === OperationTypeNode.MUTATION) args.contextValue.markAsWrite()
  },
})
