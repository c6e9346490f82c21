import type { IncomingMessage, ServerResponse } from "node:http"
import { Cause, Predicate } from "effect"
import type { ExecutionResult } from "graphql"
import { type GraphQLParams, processRegularResult } from "graphql-yoga"
import type { GraphQLContext } from "./execution/context.ts"
import type { Yoga } from "./yoga.ts"

/**
 * Answers the usual request: a query or mutation posted as JSON, for JSON. It goes through Yoga's
 * whole GraphQL pipeline with every plugin, but not through its Fetch API adapter, which takes
 * longer than a read by id. Returns false, having done nothing, for any other request.
 */
export const answerPlainPost = (
  yoga: Yoga,
  request: IncomingMessage,
  response: ServerResponse,
  context: GraphQLContext,
  body: Buffer,
): boolean => {
  const mediaType = jsonTypeFor(request)
  // A persisted operation's text is not in the body.
  const params = mediaType && !yoga.persisted && plainParamsIn(body)
  if (!params) return false

  const send = (status: number, json: string): void => {
    const headers = {
      "content-type": `${mediaType}; charset=utf-8`,
      "content-length": Buffer.byteLength(json),
    }
    response.writeHead(status, headers).end(json)
  }
  const answer = async (): Promise<void> => {
    const serverContext = { ...context, log: yoga.log, waitUntil: yoga.waitUntil }
    const result = (await yoga.getResultForParams(
      { params, request: postFor(yoga) },
      serverContext,
    )) as ExecutionResult
    if (result.errors === undefined) {
      send(200, JSON.stringify(result))
      return
    }
    const reply = processRegularResult(result, yoga.fetchAPI, mediaType)
    send(reply.status, await reply.text())
  }
  answer().catch((defect: unknown) =>
    send(500, JSON.stringify({ errors: [context.report(Cause.die(defect))] })),
  )
  return true
}

/** The type to answer with, if the request is JSON and its first choice is a JSON answer. */
const jsonTypeFor = ({
  method,
  headers: { accept = "*/*", "content-type": type },
}: IncomingMessage): string | undefined => {
  if (method !== "POST" || !type?.startsWith("application/json")) return undefined
  const choice = /^(\*\/\*|application\/(?:graphql-response\+)?json)(?:,|$)/.exec(accept)?.[1]
  return choice === "*/*" ? "application/json" : choice
}

/** Undefined unless the body has a text that cannot be a subscription, and nothing for Yoga to refuse. */
const plainParamsIn = (body: Buffer): GraphQLParams | undefined => {
  let json: unknown
  try {
    json = JSON.parse(body.toString())
  } catch {
    return undefined
  }
  if (!Predicate.isObject(json)) return undefined
  const { query, variables, operationName, extensions, ...others } = json
  const isPlain =
    typeof query === "string" &&
    !query.includes("subscription") &&
    Predicate.isObject(variables ?? {}) &&
    Predicate.isObject(extensions ?? {}) &&
    typeof (operationName ?? "") === "string" &&
    Object.keys(others).length === 0
  return isPlain ? json : undefined
}

let post: Request | undefined

/** The pipeline wants a `Request`, but past parsing it reads only the method. */
const postFor = ({ fetchAPI }: Yoga): Request =>
  (post ??= new fetchAPI.Request("http://localhost/graphql", { method: "POST" }))
