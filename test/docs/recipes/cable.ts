import { once } from "node:events"
import { type AddressInfo, connect, createServer, type Socket } from "node:net"
import { onTestFinished } from "vitest"

/** A loopback proxy in front of a server, until the test ends. */
export const cableTo = async (serverUrl: string) => {
  const sockets = new Set<Socket>()
  let isCut = false
  const proxy = createServer({ noDelay: true }, (client) => {
    if (isCut) {
      cable.refused++
      return client.destroy()
    }
    const server = connect(Number(new URL(serverUrl).port), "127.0.0.1")
    for (const socket of [client, server]) sockets.add(socket.on("error", () => socket.destroy()))
    client.pipe(server).pipe(client)
  })
  await once(proxy.listen(0, "127.0.0.1"), "listening")

  const cable = {
    url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    refused: 0,
    /** Drops every connection, and refuses new ones. */
    cut: () => {
      isCut = true
      for (const socket of sockets) socket.destroy()
    },
    mend: () => void (isCut = false),
  }
  onTestFinished(() => {
    proxy.close()
    cable.cut()
  })
  return cable
}
