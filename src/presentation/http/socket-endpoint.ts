import type { Server } from "node:http"
import { Effect, type Scope } from "effect"
import { WebSocketServer } from "ws"
import { serveOverWebSockets } from "../graphql/web-socket.ts"
import type { Yoga } from "../graphql/yoga.ts"
import type { Gate } from "../access/admission.ts"
import { makeSocketAdmission } from "./socket-admission.ts"
import type { BeginVisit } from "../access/operation.ts"

/** Every open socket may be buffering one message, so large operations have to go over HTTP. */
const MAX_MESSAGE_BYTES = 256 * 1024

/** Accepts WebSockets at `/graphql`, and closes them when the scope closes. */
export const acceptWebSockets = (
  server: Server,
  { yoga, gate, beginVisit }: { yoga: Yoga; gate: Gate; beginVisit: BeginVisit },
  bodyBytes: number,
): Effect.Effect<void, never, Scope.Scope> =>
  Effect.suspend(() => {
    const sockets = new WebSocketServer({
      noServer: true,
      path: "/graphql",
      maxPayload: Math.min(bodyBytes, MAX_MESSAGE_BYTES),
      verifyClient: ({ req }, done) => {
        const refusal = gate.checkSource(req)
        done(refusal === undefined, refusal?.status, refusal?.message)
      },
    })
    const protocol = serveOverWebSockets(sockets, yoga, makeSocketAdmission(gate, beginVisit))
    server.on("upgrade", (request, socket, head) =>
      sockets.handleUpgrade(request, socket, head, (opened) =>
        sockets.emit("connection", opened, request),
      ),
    )
    return Effect.addFinalizer(() =>
      Effect.promise(async () => protocol.dispose()).pipe(
        Effect.timeoutOption("2 seconds"),
        Effect.interruptible,
        // A client that does not answer the closing handshake is cut off.
        Effect.ensuring(Effect.sync(() => sockets.clients.forEach((client) => client.terminate()))),
      ),
    )
  })
