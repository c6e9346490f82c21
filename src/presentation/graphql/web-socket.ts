import { Predicate } from "effect"
import {
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
} from "graphql"
import type { Disposable } from "graphql-ws"
import { type Extra, useServer } from "graphql-ws/use/ws"
import type { WebSocket, WebSocketServer } from "ws"
import type { GraphQLContext } from "./execution/context.ts"
import { markInputError } from "./execution/errors.ts"
import { documentFor } from "./plugins/persisted/persisted-operations.ts"
import type { Yoga } from "./yoga.ts"

/** The functions that Yoga's plugins have wrapped for one operation. They ride in `rootValue`. */
interface Executor {
  readonly execute: (args: ExecutionArgs) => Promise<ExecutionResult>
  readonly subscribe: (
    args: ExecutionArgs,
  ) => Promise<AsyncIterable<ExecutionResult> | ExecutionResult>
}

/** Decides who may use a socket, and with which rights. */
export interface SocketAdmission {
  /** Called once, with the parameters of `connection_init`. False closes the socket as forbidden. */
  readonly admit: (connection: Extra, parameters: unknown) => Promise<boolean>
  /** Called for each operation. An error refuses that operation alone. */
  readonly contextFor: (socket: WebSocket) => GraphQLContext | GraphQLError
}

/** Speaks `graphql-ws` on the sockets, through the same plugins as HTTP requests. */
export const serveOverWebSockets = (
  sockets: WebSocketServer,
  yoga: Yoga,
  admission: SocketAdmission,
): Disposable =>
  useServer(
    {
      onConnect: ({ extra, connectionParams }) => admission.admit(extra, connectionParams),
      execute: (args) => (args.rootValue as Executor).execute(args),
      subscribe: (args) => (args.rootValue as Executor).subscribe(args),
      onNext: (_connection, _id, _params, _args, result) => result.errors?.forEach(markInputError),
      onError: (_connection, _id, _params, errors) => errors.map(withoutHttpStatus),
      ...(yoga.persisted && { jsonMessageReviver: allowMissingQuery }),
      onSubscribe: async ({ extra }, _id, params) => {
        const context = admission.contextFor(extra.socket)
        if (context instanceof GraphQLError) return [context]
        const enveloped = yoga.getEnveloped({ ...context, params, log: yoga.log })
        try {
          const query = (yoga.persisted && documentFor(yoga.persisted, params)) ?? params.query
          const document = enveloped.parse(query) as ExecutionArgs["document"]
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
          return [thrown]
        }
      },
    },
    sockets,
  )

/** `extensions.http` is a note to Yoga, which removes it only from its own responses. */
const withoutHttpStatus = (error: GraphQLError): GraphQLFormattedError => ({
  ...error.toJSON(),
  extensions: { ...error.extensions, http: undefined },
})

/** `graphql-ws` closes the socket on an operation without a `query`, as a persisted one may be. */
const allowMissingQuery = (key: string, value: unknown): unknown =>
  key === "" &&
  Predicate.isObject(value) &&
  value.type === "subscribe" &&
  Predicate.isObject(value.payload)
    ? { ...value, payload: { ...value.payload, query: value.payload.query ?? "" } }
    : value
