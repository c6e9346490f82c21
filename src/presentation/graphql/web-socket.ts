import { randomUUID } from "node:crypto"
import { addAbortListener } from "node:events"
import { setImmediate } from "node:timers/promises"
import type { WebsocketHandler } from "@fastify/websocket"
import { Predicate } from "effect"
import type { FastifyRequest } from "fastify"
import { type GraphQLError, type GraphQLFormattedError, GraphQLSchema, parse } from "graphql"
import { CloseCode, makeServer } from "graphql-ws"
import { type GraphQLParams, isAsyncIterable } from "graphql-yoga"
import { type Operation, tokenExpired } from "../access/operation.ts"
import { toPublicError } from "../shared/errors.ts"
import { Refusal } from "../shared/refusal.ts"
import { refusedVariableOf, toGraphQLError } from "./execution/errors.ts"
import { PacedSocket } from "./paced-socket.ts"
import type { Execute, Results } from "./yoga.ts"

interface Client {
  readonly request: FastifyRequest
  readonly paced: PacedSocket
  /** The operations that have no answer yet, and the subscriptions that have not yet started. */
  readonly running: Map<Operation, Promise<Results>>
}

/** `graphql-ws` wants a document to execute, but Yoga's pipeline has already run the real one. */
const ALREADY_RUN = { schema: new GraphQLSchema({}), document: parse("{ __typename }") }

const TRY_AGAIN_LATER = 1013

/** Speaks `graphql-ws`. A socket is authenticated once, and each operation is charged like a request. */
export const webSocketHandler = (execute: Execute, stopping: AbortSignal): WebsocketHandler => {
  const run = async (client: Client, params: GraphQLParams): Promise<Results> => {
    const { request, paced } = client
    if (Date.now() >= (request.caller.expiresAt ?? Infinity)) {
      return { errors: [toGraphQLError(toPublicError(tokenExpired()))] }
    }
    let operation: Operation | undefined
    try {
      await request.server.admission.charge(request)
      operation = request.server.admission.begin(request, paced.socket, randomUUID())
      return await executeAndConfirm(client, params, operation)
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown
      const { code = "UNAVAILABLE", message } = thrown
      return { errors: [toGraphQLError({ code, message })] }
    } finally {
      operation?.release()
    }
  }

  /**
   * The protocol does not confirm a subscription, so the answer to a later operation does: its data
   * is held back until the subscriptions that were sent before it have started or failed.
   */
  const executeAndConfirm = async (
    { running }: Client,
    params: GraphQLParams,
    operation: Operation,
  ): Promise<Results> => {
    const earlier = [...running]
    const pending = execute(params, operation)
    running.set(operation, pending)
    const results = await pending
    running.delete(operation)

    if (earlier.length > 0 && "data" in results && results.data) {
      // An operation shows its kind once its document is checked, which waits for no I/O.
      await setImmediate()
      await Promise.all(earlier.flatMap(([each, started]) => (each.isSubscription ? started : [])))
    }
    return results
  }

  const protocol = makeServer<Record<string, unknown>, Client>({
    jsonMessageReviver: allowMissingQuery,
    onConnect: async ({ extra: { request, paced }, connectionParams }) => {
      try {
        const authorization = authorizationIn(connectionParams) ?? request.headers.authorization
        await request.server.admission.identify(request, authorization)
        return true
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown
        paced.close(thrown.status <= 403 ? CloseCode.Forbidden : TRY_AGAIN_LATER, thrown.code)
        return false
      }
    },
    onSubscribe: async ({ extra }, _id, params) => {
      const results = await extra.paced.track(run(extra, params as GraphQLParams))
      const errors = isAsyncIterable(results) || "data" in results ? [] : (results.errors ?? [])
      return errors.every(isExecutionError) ? { ...ALREADY_RUN, rootValue: results } : errors
    },
    execute: ({ rootValue }) => rootValue as Results,
    onError: (_context, _id, _params, errors) => errors.map(withoutHttpStatus),
  })

  return (socket, request) => {
    const paced = new PacedSocket(socket)
    const onClose = protocol.opened(paced, { request, paced, running: new Map() })
    const onStop = addAbortListener(stopping, () => void paced.goAway())
    socket.once("close", (code, reason) => {
      onStop[Symbol.dispose]()
      void onClose(code, String(reason))
    })
  }
}

/** `graphql-ws` sends such an error as a result, and one about the document as an `error` message. */
const isExecutionError = (error: GraphQLError): boolean =>
  error.path !== undefined || refusedVariableOf(error) !== undefined

/** A browser cannot set a WebSocket's headers, so it sends the same value as a parameter. */
const authorizationIn = (parameters: unknown): string | undefined => {
  if (!Predicate.isObject(parameters)) return undefined
  const value = parameters.authorization ?? parameters.Authorization
  if (value === undefined) return authorizationIn(parameters.headers)
  return typeof value === "string" ? value : JSON.stringify(value)
}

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
