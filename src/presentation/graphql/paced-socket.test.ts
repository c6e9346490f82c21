import { once } from "node:events"
import { expect, it, onTestFinished, vi } from "vitest"
import { WebSocket, WebSocketServer } from "ws"
import { PacedSocket } from "./paced-socket.ts"

it("counts a socket as alive while its messages are read, although no pong arrives", async () => {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 })
  onTestFinished(() => server.close())
  await once(server, "listening")
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`, { autoPong: false })
  onTestFinished(() => client.terminate())
  const [[socket]] = await Promise.all([once(server, "connection"), once(client, "open")])

  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] })
  onTestFinished(() => void vi.useRealTimers())
  const paced = new PacedSocket(socket)
  paced.onMessage((text) => paced.send(text))
  const isOpenAfterPing = () => {
    vi.advanceTimersToNextTimer()
    return socket.readyState === socket.OPEN
  }

  for (let round = 0; round < 3; round++) {
    client.send("busy")
    await once(client, "message")
    expect(isOpenAfterPing()).toBe(true)
  }
  expect(isOpenAfterPing()).toBe(false)
})
