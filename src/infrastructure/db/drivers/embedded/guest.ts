import { once } from "node:events"
import { connect } from "node:net"
import { Effect, type Scope } from "effect"
import type { Connection } from "../../query/connection.ts"
import { remoteClient, type Send } from "./remote-client.ts"
import type { Reply } from "./session.ts"
import { findSocket } from "./socket-path.ts"
import { receive, send } from "./wire.ts"

/** A client of the directory's host, or undefined if no host answers. */
export const joinHost = (
  directory: string,
): Effect.Effect<Connection | undefined, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.tryPromise(async () => {
      const socket = connect(await findSocket(directory))
      await once(socket, "connect")
      return socket.on("error", () => socket.destroy())
    }),
    (socket) => Effect.sync(() => socket.destroy()),
  ).pipe(
    Effect.map((socket) => {
      const replies = receive<Reply>(socket)
      const ask: Send = async (request) => {
        send(socket, request)
        return (await replies.next()).value ?? HOST_GONE
      }
      return remoteClient(() => Promise.resolve(ask))
    }),
    Effect.orElseSucceed(() => undefined),
  )

const HOST_GONE: Reply = {
  error: {
    message: "the server that holds the embedded database has stopped",
    code: "CONNECTION_CLOSED",
  },
}
