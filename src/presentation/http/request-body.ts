import type { IncomingMessage } from "node:http"
import { Effect } from "effect"
import { RequestRefused } from "./route.ts"

/** Reads the whole body, and gives up as soon as it is known to exceed `maxBytes`. */
export const readBody = (
  request: IncomingMessage,
  maxBytes: number,
): Effect.Effect<Buffer, RequestRefused> =>
  Effect.callback((resume) => {
    const refuse = (status: number, message: string): void => {
      request.removeAllListeners("data").resume()
      resume(Effect.fail(new RequestRefused({ status, message })))
    }
    const refuseSize = (): void => refuse(413, `The body must be at most ${maxBytes} bytes`)
    if (Number(request.headers["content-length"]) > maxBytes) {
      refuseSize()
      return
    }

    const chunks: Buffer[] = []
    let size = 0
    request
      .on("data", (chunk: Buffer) => {
        size += chunk.length
        if (size > maxBytes) refuseSize()
        else chunks.push(chunk)
      })
      .on("end", () => resume(Effect.succeed(Buffer.concat(chunks))))
      .on("error", () => refuse(400, "The body ended early"))
  })

export const parseJson = (text: string): Effect.Effect<unknown, RequestRefused> =>
  Effect.try({
    try: (): unknown => JSON.parse(text),
    catch: () => new RequestRefused({ status: 400, message: "The body is not valid JSON" }),
  })
