import type { IncomingMessage, ServerResponse } from "node:http"
import { Readable } from "node:stream"
import { Effect } from "effect"
import { type BodyReader, SMALL_BODY_BYTES } from "../http/request-body.ts"
import { refusalReply, sendReply } from "../http/route.ts"
import { type GraphQLContext, makeGraphQLContext, type Visit } from "./execution/context.ts"
import { answerPlainPost } from "./plain-post.ts"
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

  const answer = (
    request: IncomingMessage,
    response: ServerResponse,
    context: GraphQLContext,
    body: Buffer,
  ): void => {
    if (answerPlainPost(yoga, request, response, context, body)) return
    const { method, url, headers, socket } = request
    void yoga(
      Object.assign(Readable.from([body]), { method, url, headers, socket }),
      response,
      context,
    )
  }

  return (request, response, visit) => {
    const context = makeGraphQLContext(visit)
    if (request.method === "GET") {
      void yoga(request, response, context)
    } else if (Number(request.headers["content-length"]) <= smallBytes) {
      // Node delivers no more than was announced, so there is nothing to count.
      const chunks: Buffer[] = []
      request
        .on("data", (chunk: Buffer) => chunks.push(chunk))
        .on("end", () => answer(request, response, context, Buffer.concat(chunks)))
    } else {
      Effect.runFork(
        Effect.match(readBody(request, response), {
          onFailure: (refusal) => sendReply(response, refusalReply(refusal, "graphql")),
          onSuccess: (body) => answer(request, response, context, body),
        }),
      )
    }
  }
}
