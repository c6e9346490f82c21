import { once } from "node:events"
import { createServer, type RequestListener } from "node:http"
import type { AddressInfo } from "node:net"

export interface LoopbackServer {
  readonly host: string
  readonly url: string
  /** Cuts the open connections too. */
  readonly close: () => void
}

/** Starts an HTTP server on a free loopback port. */
export const listenOnLoopback = async (listener: RequestListener): Promise<LoopbackServer> => {
  const server = createServer(listener).listen(0, "127.0.0.1")
  await once(server, "listening")
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`
  return { host, url: `http://${host}`, close: () => server.close().closeAllConnections() }
}
