import type { IncomingMessage, ServerResponse } from "node:http"
import { Effect } from "effect"
import { RequestRefused } from "./route.ts"

export type BodyReader = (
  request: IncomingMessage,
  response: ServerResponse,
) => Effect.Effect<Buffer, RequestRefused>

/** A body up to this size is never refused for the sake of others. */
export const SMALL_BODY_BYTES = 64 * 1024

/**
 * Reads whole bodies, chunked ones too, and gives up as soon as one exceeds `maxBytes`. Parsed JSON
 * takes many times the memory of its text, so the large bodies of all unanswered requests may
 * together have only twice that size. Bytes count as they arrive: merely announcing them holds nothing.
 */
export const makeBodyReader = (maxBytes: number, limitName: string): BodyReader => {
  let heldBytes = 0
  const tooLarge = {
    status: 413,
    code: "TOO_COMPLEX",
    message: `The body must be at most ${maxBytes} bytes (${limitName})`,
  } as const
  const maxBrackets = Math.floor(maxBytes / BYTES_PER_BRACKET)
  const tooNested = {
    ...tooLarge,
    message: `The body must open at most ${maxBrackets} brackets (${limitName})`,
  }

  return (request, response) =>
    Effect.callback((resume) => {
      let chunks: Buffer[] = []
      let size = 0
      const release = (): void => {
        heldBytes -= size
        size = 0
      }
      // The rest is read and dropped: closing now could keep the client from seeing the answer.
      const refuse = (refusal: ConstructorParameters<typeof RequestRefused>[0]): void => {
        request.removeAllListeners("data").resume()
        chunks = []
        release()
        resume(new RequestRefused(refusal))
      }
      if (Number(request.headers["content-length"]) > maxBytes) {
        refuse(tooLarge)
        return
      }

      response.once("close", release)
      request
        .on("data", (chunk: Buffer) => {
          size += chunk.length
          heldBytes += chunk.length
          if (size > maxBytes) refuse(tooLarge)
          else if (size > SMALL_BODY_BYTES && heldBytes > 2 * maxBytes)
            refuse(TOO_MANY_LARGE_BODIES)
          else chunks.push(chunk)
        })
        .on("end", () => {
          const body = Buffer.concat(chunks)
          if (size > SMALL_BODY_BYTES && opensMoreThan(body, maxBrackets)) refuse(tooNested)
          else resume(Effect.succeed(body))
        })
        .on("error", () => refuse({ status: 400, message: "The body ended early" }))
    })
}

/** Parsed, the two bytes of `{}` take about sixty, so size alone does not bound a body's memory. */
const BYTES_PER_BRACKET = 24

const opensMoreThan = (body: Buffer, limit: number): boolean => {
  let count = 0
  for (const bracket of ["{", "["]) {
    for (let at = body.indexOf(bracket); at !== -1; at = body.indexOf(bracket, at + 1)) {
      if (++count > limit) return true
    }
  }
  return false
}

const TOO_MANY_LARGE_BODIES = {
  status: 503,
  code: "UNAVAILABLE",
  message: "The server is busy with other large requests",
  retryAfterSeconds: 1,
} as const

export const parseJson = (text: string): Effect.Effect<unknown, RequestRefused> =>
  Effect.try({
    try: (): unknown => JSON.parse(text),
    catch: () => new RequestRefused({ status: 400, message: "The body is not valid JSON" }),
  })
