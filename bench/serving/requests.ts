import { randomUUID } from "node:crypto"

export interface Operation {
  readonly query: string
  readonly variables: Readonly<Record<string, unknown>>
}

export const TOKEN: string = randomUUID()

const HEADERS = {
  accept: "application/json",
  authorization: `Bearer ${TOKEN}`,
  "content-type": "application/json",
}

const HEADER_LINES = Object.entries(HEADERS)
  .map(([name, value]) => `${name}: ${value}\r\n`)
  .join("")

/** The bytes of a whole HTTP request. */
export const encodeRequest = (port: number, operation: Operation): Buffer => {
  const body = JSON.stringify(operation)
  return Buffer.from(
    `POST /graphql HTTP/1.1\r\nhost: 127.0.0.1:${port}\r\n${HEADER_LINES}content-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
  )
}

/** Resolves to the operation's data, and rejects on any error. */
export const ask = async (port: number, operation: Operation): Promise<unknown> => {
  const response = await fetch(`http://127.0.0.1:${port}/graphql`, {
    method: "POST",
    headers: HEADERS,
    body: JSON.stringify(operation),
  })
  const text = await response.text()
  if (response.status !== 200 || text.includes('"errors"')) {
    throw new Error(
      `${JSON.stringify(operation)} failed with ${response.status}: ${text.slice(0, 1000)}`,
    )
  }
  return (JSON.parse(text) as { data: unknown }).data
}
