import { once } from "node:events"
import { connect } from "node:net"
import { type Deferred, deferred } from "../../test/support/deferred.ts"

/** One keep-alive HTTP connection that does little more than find the end of each response. */
export interface Connection {
  /** One request at a time. Rejects unless the answer is a 200 without GraphQL errors. */
  readonly send: (request: Buffer) => Promise<void>
  readonly close: () => void
}

const SILENCE_LIMIT_MILLIS = 30_000
const HEAD_END = Buffer.from("\r\n\r\n")
const LAST_CHUNK = Buffer.from("\r\n0\r\n\r\n")
const ERRORS = Buffer.from('"errors"')

/** Every socket reads into this, so a response that comes in one piece is never copied. */
const readBuffer = Buffer.allocUnsafe(256 * 1024)

export const openConnection = async (port: number): Promise<Connection> => {
  let pending: Deferred<undefined> | undefined
  let failure: Error | undefined
  let partial: Buffer | undefined

  const fail = (error: Error): void => {
    failure ??= error
    pending?.reject(failure)
  }
  const receive = (length: number): boolean => {
    const piece = readBuffer.subarray(0, length)
    const bytes = partial ? Buffer.concat([partial, piece]) : piece
    if (!isWholeResponse(bytes)) {
      partial = partial ? bytes : Buffer.from(bytes)
      return true
    }
    partial = undefined
    if (isSuccess(bytes)) pending?.resolve(undefined)
    else fail(new Error(`A request failed:\n${bytes.toString("utf8", 0, 2000)}`))
    return true
  }

  const socket = connect({
    host: "127.0.0.1",
    port,
    noDelay: true,
    onread: { buffer: readBuffer, callback: receive },
  })
    .on("error", fail)
    .on("end", () => fail(new Error("The server closed a connection")))
    .setTimeout(SILENCE_LIMIT_MILLIS, () => fail(new Error("The server stopped answering")))
  await once(socket, "connect")

  return {
    send: (request) => {
      if (failure) return Promise.reject(failure)
      pending = deferred()
      socket.write(request)
      return pending.promise
    },
    close: () => socket.destroy(),
  }
}

const isWholeResponse = (bytes: Buffer): boolean => {
  const headLength = bytes.indexOf(HEAD_END)
  if (headLength === -1) return false
  const length = /\ncontent-length: *(\d+)/i.exec(bytes.toString("latin1", 0, headLength))?.[1]
  // JSON holds no raw line break, so only the last chunk can end like this.
  if (length === undefined) return bytes.subarray(-LAST_CHUNK.length).equals(LAST_CHUNK)
  return bytes.length >= headLength + HEAD_END.length + Number(length)
}

const isSuccess = (response: Buffer): boolean =>
  response.toString("latin1", 0, 12) === "HTTP/1.1 200" && !response.includes(ERRORS)
