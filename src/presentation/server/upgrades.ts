import { createServer, type Server } from "node:http"

/**
 * Returns a server that never listens, and only emits the WebSocket upgrades of `server`. Once there
 * is a listener for upgrades, Node stops parsing every request that offers one, as `curl --http2`
 * and Java's client do. Such a request is handed back to `server` without its offer.
 */
export const webSocketUpgrades = (server: Server): Server => {
  const webSockets = createServer()
  server.on("upgrade", (request, socket, rest) => {
    const { upgrade, ...headers } = request.headersDistinct
    if (request.method === "GET" && upgrade?.join().toLowerCase() === "websocket") {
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
