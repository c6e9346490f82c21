import { setImmediate, setTimeout } from "node:timers/promises"
import type { WebSocket } from "@fastify/websocket"
import { CloseCode, type WebSocket as ProtocolSocket } from "graphql-ws"
import { createWebSocketStream } from "ws"

/** How many operations and unsent messages a socket may have before its next message must wait. */
const MAX_PENDING = 16
const PING_MILLIS = 12_000
const CLOSING_HANDSHAKE_MILLIS = 2000
const GOING_AWAY = 1001

/** A socket for `graphql-ws` that reads no faster than its client takes the answers. */
export class PacedSocket implements ProtocolSocket {
  readonly socket: WebSocket
  readonly protocol: string
  readonly #pending = new Set<Promise<unknown>>()
  #isGoingAway = false
  #isAlive = true

  constructor(socket: WebSocket) {
    // Each of the socket's subscriptions listens for its end.
    this.socket = socket.setMaxListeners(0)
    this.protocol = socket.protocol
    const ping = setInterval(() => {
      if (this.#isAlive) socket.ping()
      else socket.terminate()
      this.#isAlive = false
    }, PING_MILLIS)
    socket.on("pong", () => (this.#isAlive = true)).once("close", () => clearInterval(ping))
  }

  /** Counts `work` as pending until it settles. */
  track<A>(work: Promise<A>): Promise<A> {
    this.#pending.add(work)
    return work.finally(() => this.#pending.delete(work))
  }

  send(text: string): Promise<void> {
    // A buffer waits outside the heap. A socket that fails also closes, so the error is not needed.
    return this.track(
      new Promise((sent) => this.socket.send(Buffer.from(text), { binary: false }, () => sent())),
    )
  }

  close(code?: number, reason?: string): void {
    this.socket.close(code, reason)
  }

  onMessage(handle: (text: string) => Promise<void>): void {
    const fail = (): void => this.close(CloseCode.InternalServerError, "Internal server error")
    const read = async (): Promise<void> => {
      // The stream pauses the socket while its buffer of messages is full.
      // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- ws declares its class once for ESM and once for CommonJS
      for await (const data of createWebSocketStream(this.socket, { readableObjectMode: true })) {
        await this.#fewerPendingThan(MAX_PENDING)
        // A pong may be waiting behind many messages, so progress through them counts as one.
        this.#isAlive = true
        if (this.#isGoingAway || this.socket.readyState !== this.socket.OPEN) continue
        handle(String(data)).catch(fail)
      }
    }
    read().catch(fail)
  }

  /** Finishes the operations in flight. Subscriptions get no `complete`, so their client renews them. */
  async goAway(): Promise<void> {
    this.#isGoingAway = true
    await this.#fewerPendingThan(1)
    this.close(GOING_AWAY, "Going away")
    await setTimeout(CLOSING_HANDSHAKE_MILLIS, undefined, { ref: false })
    this.socket.terminate()
  }

  async #fewerPendingThan(count: number): Promise<void> {
    while (this.#pending.size >= count) {
      await Promise.allSettled([Promise.race(this.#pending)])
      // An operation that has just ended is about to send its answer.
      await setImmediate()
    }
  }
}
