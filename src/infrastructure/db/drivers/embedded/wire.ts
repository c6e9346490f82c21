import type { Socket } from "node:net"
import { toJsonWithBigInts } from "../../query/sql.ts"
import type { Reply, Request } from "./session.ts"

// On the socket, each request and each reply is one line of JSON.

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
