import { type ExecutionArgs, type ExecutionResult, GraphQLError } from "graphql"
import type { Disposable } from "graphql-ws"
import { useServer } from "graphql-ws/use/ws"
import type { WebSocket, WebSocketServer } from "ws"
import type { GraphQLContext } from "./context.ts"
import { markInputError } from "./graphql-errors.ts"
import type { Yoga } from "./yoga.ts"

/** The functions that Yoga's plugins have wrapped for one operation. They ride in `rootValue`. */
interface Executor {
  readonly execute: (args: ExecutionArgs) => Promise<ExecutionResult>
  readonly subscribe: (
    args: ExecutionArgs,
  ) => Promise<AsyncIterable<ExecutionResult> | ExecutionResult>
}

/** Speaks `graphql-ws` on the sockets, through the same plugins as HTTP requests. */
export const serveOverWebSockets = (
  sockets: WebSocketServer,
  yoga: Yoga,
  contextFor: (socket: WebSocket) => GraphQLContext,
): Disposable =>
  useServer(
    {
      execute: (args) => (args.rootValue as Executor).execute(args),
      subscribe: (args) => (args.rootValue as Executor).subscribe(args),
      onNext: (_connection, _id, _params, _args, result) => result.errors?.forEach(markInputError),
      onSubscribe: async ({ extra }, _id, params) => {
        const enveloped = yoga.getEnveloped({ ...contextFor(extra.socket), params, log: yoga.log })
        try {
          const document = enveloped.parse(params.query) as ExecutionArgs["document"]
          const schema = enveloped.schema as ExecutionArgs["schema"]
          const errors = enveloped.validate(schema, document) as GraphQLError[]
          errors.forEach(markInputError)
          if (errors.length > 0) return errors
          return {
            schema,
            document,
            operationName: params.operationName,
            variableValues: params.variables,
            contextValue: await enveloped.contextFactory(),
            rootValue: enveloped,
          }
        } catch (thrown) {
          if (!(thrown instanceof GraphQLError)) throw thrown
          thrown.extensions.code ??= "GRAPHQL_PARSE_FAILED"
          return [thrown]
        }
      },
    },
    sockets,
  )
