import { createServer, type Server, type ServerResponse } from "node:http"
import { Socket } from "node:net"
import { isGraphQLUrl } from "../graphql/routes.ts"

const HANDSHAKE_MILLIS = 10_000

/**
 * Returns a server that never listens, and only emits the WebSocket upgrades of `/graphql`. Once
 * there is a listener for upgrades, Node stops parsing every request that offers one, as `curl --http2`
 * and Java's client do. Any other such request is handed back to `server` without its offer.
 */
export const webSocketUpgrades = (server: Server): Server => {
  const webSockets = createServer()
  server.on("upgrade", (request, socket, rest) => {
    const { upgrade, ...headers } = request.headersDistinct
    const isWebSocket = request.method === "GET" && upgrade?.join().toLowerCase() === "websocket"
    if (isWebSocket && isGraphQLUrl(request.url ?? "")) {
      // Node no longer watches this socket, and nothing answers a pipelined or a late handshake.
      request.socket.setTimeout(HANDSHAKE_MILLIS, () => socket.destroy())
      webSockets.emit("upgrade", request, socket, rest)
      return
    }
    const lines = Object.entries(headers).flatMap(([name, values = []]) =>
      values.map((value) => `${name}: ${value}\r\n`),
    )
    const start = `${request.method ?? ""} ${request.url ?? ""} HTTP/${request.httpVersion}\r\n`
    socket.unshift(Buffer.concat([Buffer.from(`${start}${lines.join("")}\r\n`, "latin1"), rest]))
    server.emit("connection", socket)
  })
  return webSockets
}

/**
 * A pipelined response has no socket until its turn, so Node never closes it if its client leaves
 * before then. Closing a stand-in socket releases all that waits for the response's `close`.
 */
export const closeWithClient = (response: ServerResponse): void => {
  if (response.socket !== null) return
  const close = (): void => response.assignSocket(new Socket().destroy())
  const client = response.req.socket.setMaxListeners(0).once("close", close)
  response.once("socket", () => client.off("close", close))
}
