import type { IncomingMessage, ServerResponse } from "node:http"
import { Readable } from "node:stream"
import { Effect } from "effect"
import { type BodyReader, SMALL_BODY_BYTES } from "../http/request-body.ts"
import { refusalReply, sendReply } from "../http/route.ts"
import { makeGraphQLContext, type Visit } from "./context.ts"
import type { Yoga } from "./yoga.ts"

export type GraphQLHandler = (
  request: IncomingMessage,
  response: ServerResponse,
  visit: Visit,
) => void

/** Limits the body on the Node request, since Yoga's own limit would halve its throughput. */
export const makeGraphQLHandler = (
  yoga: Yoga,
  readBody: BodyReader,
  maxBodyBytes: number,
): GraphQLHandler => {
  const smallBytes = Math.min(SMALL_BODY_BYTES, maxBodyBytes)

  return (request, response, visit) => {
    const context = makeGraphQLContext(visit)
    if (request.method === "GET" || Number(request.headers["content-length"]) <= smallBytes) {
      void yoga(request, response, context)
      return
    }
    const { method, url, headers, socket } = request
    Effect.runFork(
      Effect.match(readBody(request, response), {
        onFailure: (refusal) => sendReply(response, refusalReply(refusal, "graphql")),
        onSuccess: (body) => {
          const replay = Object.assign(Readable.from([body]), { method, url, headers, socket })
          void yoga(replay, response, context)
        },
      }),
    )
  }
}
