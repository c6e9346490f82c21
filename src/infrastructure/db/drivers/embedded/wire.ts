import { createHash } from "node:crypto"
import { realpathSync } from "node:fs"
import type { Socket } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { toJsonWithBigInts } from "../../query/sql.ts"
import type { Reply, Request } from "./session.ts"

// On the socket, each request and each reply is one line of JSON.

const MAX_SOCKET_PATH_BYTES = 100

/** A local socket, never a network port: whoever may open it can also read the database's files. */
export const socketPathFor = (directory: string): string => {
  const real = realpathSync(directory)
  const alias = `repodex-${createHash("sha256").update(real).digest("hex").slice(0, 24)}`
  if (process.platform === "win32") return `\\\\.\\pipe\\${alias}`
  const inside = join(real, "socket")
  return Buffer.byteLength(inside) <= MAX_SOCKET_PATH_BYTES ? inside : join(tmpdir(), alias)
}

export const send = (socket: Socket, message: Request | Reply): void => {
  socket.write(`${toJsonWithBigInts(message)}\n`)
}

/** The peer's messages. They end when the connection does, however that happens. */
export async function* receive<Message>(socket: Socket): AsyncGenerator<Message, undefined> {
  let line = ""
  try {
    for await (const chunk of socket.setEncoding("utf8") as AsyncIterable<string>) {
      line += chunk
      if (!chunk.endsWith("\n")) continue
      yield JSON.parse(line) as Message
      line = ""
    }
  } catch {
    socket.destroy()
  }
}
