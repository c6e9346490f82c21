import { once } from "node:events"
import { request } from "node:http"
import { text } from "node:stream/consumers"

/** Unlike `fetch`, sends any `Host` and `Origin`. A body of several parts is sent chunked. */
export const rawRequest = async (
  url: string,
  method: string,
  headers: object,
  ...parts: (string | Uint8Array)[]
) => {
  const outgoing = request(url, { method, headers })
  for (const part of parts.slice(0, -1)) outgoing.write(part)
  const [response] = await once(outgoing.end(parts.at(-1)), "response")
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

export const JSON_TYPE = { "content-type": "application/json" }
