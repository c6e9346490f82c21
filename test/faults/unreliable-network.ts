import { once } from "node:events"
import { type AddressInfo, connect, createServer, type Socket } from "node:net"
import { onTestFinished } from "vitest"

/** A loopback proxy in front of a database, until the test ends. */
export const unreliableNetwork = async (databaseUrl: string) => {
  const url = new URL(databaseUrl)
  const databasePort = Number(url.port)
  const sockets = new Set<Socket>()
  const keep = (socket: Socket) => sockets.add(socket.on("error", () => socket.destroy()))
  let isSilent = false

  const proxy = createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
    keep(client)
    if (isSilent) return
    const database = connect({ port: databasePort, host: "127.0.0.1", noDelay: true })
    keep(database)
    client.pipe(database).pipe(client)
  })
  await once(proxy.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => {
    proxy.close()
    for (const socket of sockets) socket.destroy()
  })

  url.port = String((proxy.address() as AddressInfo).port)
  return {
    url: url.href,
    /** Connections stay open and new ones are accepted, but none of them ever passes another byte. */
    fallSilent: () => {
      isSilent = true
      for (const socket of sockets) socket.unpipe()
    },
    /** New connections work again. */
    recover: () => {
      isSilent = false
    },
  }
}
