import { createServer, type Socket } from "node:net"
import { Effect, type Scope } from "effect"
import { messageOf } from "../../../../support/startup-failed.ts"
import type { Connection } from "../../query/connection.ts"
import { type Request, serveSession } from "./session.ts"
import { listenIn } from "./socket-path.ts"
import { receive, send } from "./wire.ts"

/** A guest's transaction blocks the host's own statements, so it may not stay silent for long. */
const TRANSACTION_IDLE_MILLIS = 30_000

/** Runs other processes' statements on `client` until the scope closes. */
export const hostGuests = Effect.fnUntraced(
  function* (directory: string, client: Connection): Effect.fn.Return<void, string, Scope.Scope> {
    const sockets = new Set<Socket>()
    const server = createServer((socket) => {
      sockets.add(socket)
      socket.on("error", () => socket.destroy()).on("timeout", () => socket.destroy())
      serveSession(client, receive<Request>(socket), (reply, isInTransaction) =>
        send(socket.setTimeout(isInTransaction ? TRANSACTION_IDLE_MILLIS : 0), reply),
      )
        // A guest that was killed may have left a held cursor. Only guests open any.
        .then(async () => {
          if (sockets.size === 1) await client.run({ sql: "close all" })
        })
        .catch(() => socket.destroy())
        .finally(() => sockets.delete(socket))
    })

    yield* Effect.addFinalizer(() =>
      Effect.sync(() => {
        server.close()
        for (const socket of sockets) socket.destroy()
      }),
    )
    yield* Effect.tryPromise({ try: () => listenIn(directory, server), catch: messageOf })
  },
  Effect.catch((problem) =>
    Effect.logWarning(`Other commands will have to wait until this server stops: ${problem}`),
  ),
)
