import { addAbortListener } from "node:events"
import { PassThrough, Readable } from "node:stream"
import { Predicate, Result } from "effect"
import type { FastifyReply, FastifyRequest, RouteOptions } from "fastify"
import { getSSEProcessor, isAsyncIterable, processRegularResult } from "graphql-yoga"
import { parseJson } from "../shared/refusal.ts"
import { makeGraphQLContext } from "./execution/context.ts"
import { GRAPHIQL_PAGE } from "./graphiql/page.ts"
import { webSocketHandler } from "./web-socket.ts"
import { type GraphQLSettings, makeExecute, makeYoga } from "./yoga.ts"

export const isGraphQLUrl = (url: string): boolean => /^\/graphql(\?|$)/.test(url)

/** `stopping` aborts when the server shuts down. */
export const graphqlRoutes = (
  settings: GraphQLSettings,
  stopping: AbortSignal,
): readonly RouteOptions[] => {
  const yoga = makeYoga(settings)
  const execute = makeExecute(yoga)

  const answerThroughAdapter = async (
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<unknown> => {
    const { method, url, headers, body, operation } = request
    const { accept = "*/*", "content-type": type = "" } = headers
    const forwarded = new yoga.fetchAPI.Request(`http://localhost${url}`, {
      method,
      headers: { accept, "content-type": type },
      body: body instanceof Buffer ? new TextDecoder().decode(body) : null,
    })
    if (method === "GET") requireJsonParameters(new URL(forwarded.url))
    return relay(await yoga.fetch(forwarded, makeGraphQLContext(operation)), reply, stopping)
  }

  /** A JSON body whose client prefers JSON skips Yoga's HTTP adapter, which takes longer than a read by id. */
  const answerPost = async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
    const { accept = "*/*", "content-type": type } = request.headers
    const preferred = type?.startsWith("application/json") && PREFERRED_JSON_TYPE.exec(accept)?.[1]
    const params =
      preferred && Result.getOrNull(Result.try((): unknown => JSON.parse(String(request.body))))
    if (!preferred || !Predicate.isObject(params)) return answerThroughAdapter(request, reply)

    const mediaType = preferred === "*/*" ? "application/json" : preferred
    const result = await execute(params, request.operation)
    if (!isAsyncIterable(result) && result.errors === undefined) {
      reply.type(`${mediaType}; charset=utf-8`)
      return JSON.stringify(result)
    }
    const isStream = isAsyncIterable(result) && /\*\/\*|text\/(event-stream|\*)/.test(accept)
    const format = isStream ? getSSEProcessor() : processRegularResult
    return relay(await format(result, yoga.fetchAPI, mediaType), reply, stopping)
  }

  return [
    { method: "POST", url: "/graphql", handler: answerPost },
    // Yoga answers QUERY, and words the refusal of the others.
    { method: ["QUERY", "PUT", "PATCH", "DELETE"], url: "/graphql", handler: answerThroughAdapter },
    {
      method: "GET",
      url: "/graphql",
      // A browser asks for GraphiQL without a token, and a WebSocket sends its token later.
      config: { isExempt: (request) => request.ws || wantsPage(request) },
      wsHandler: webSocketHandler(execute, stopping),
      handler: (request, reply) =>
        wantsPage(request)
          ? reply.type("text/html").send(GRAPHIQL_PAGE)
          : answerThroughAdapter(request, reply),
    },
  ]
}

const PREFERRED_JSON_TYPE = /^(\*\/\*|application\/(?:graphql-response\+)?json)(?:,|$)/

/** Yoga would take broken JSON in a URL for a fault of the server. */
const requireJsonParameters = ({ searchParams }: URL): void => {
  for (const name of ["variables", "extensions"]) {
    const text = searchParams.get(name)
    if (text) parseJson(text, `The parameter ${name}`)
  }
}

const wantsPage = ({ headers }: FastifyRequest): boolean =>
  headers.accept?.includes("text/html") === true

/** Copies a response's head to `reply`, and returns its body for Fastify to send. */
const relay = async (
  response: Response,
  reply: FastifyReply,
  stopping: AbortSignal,
): Promise<string | Readable> => {
  reply.code(response.status).headers(Object.fromEntries(response.headers))
  const type = response.headers.get("content-type") ?? ""
  const isStream = /^(text\/event-stream|multipart)/.test(type)
  if (!isStream || response.body === null) return response.text()

  // nginx would otherwise hold the events back until its buffer is full.
  reply.header("x-accel-buffering", "no")
  const events = Readable.from(response.body, { objectMode: false })
  const body: PassThrough = events
    .on("error", (error) => body.destroy(error))
    .pipe(new PassThrough())
  // A stream that ends without the event `complete` tells its client to subscribe again.
  const onStop = addAbortListener(stopping, () => {
    events.unpipe()
    body.end()
  })
  return body.once("close", () => {
    onStop[Symbol.dispose]()
    events.destroy()
  })
}
