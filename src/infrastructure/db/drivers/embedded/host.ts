import { once } from "node:events"
import { chmod, rm } from "node:fs/promises"
import { createServer, type Socket } from "node:net"
import type { PGlite, Transaction } from "@electric-sql/pglite"
import { Effect, identity, Predicate, type Scope } from "effect"
import { messageOf } from "../../../../support/startup-failed.ts"
import { type GuestRequest, type HostReply, receive, send, socketPathFor } from "./wire.ts"

/** A guest's transaction blocks the host's own statements, so it may not stay silent for long. */
const TRANSACTION_IDLE_MILLIS = 30_000

/** Runs other processes' statements on `client` until the scope closes. */
export const hostGuests = Effect.fnUntraced(
  function* (directory: string, client: PGlite): Effect.fn.Return<void, string, Scope.Scope> {
    const sessions = new Map<Socket, Promise<unknown>>()
    const server = createServer((socket) => {
      socket.on("error", () => socket.destroy()).on("timeout", () => socket.destroy())
      const session = serveGuest(socket, client)
        // A guest that was killed may have left a held cursor. Only guests open any.
        .then(async () => {
          if (sessions.size === 1) await client.exec("close all")
        })
        .catch(() => socket.destroy())
        .finally(() => sessions.delete(socket))
      sessions.set(socket, session)
    })

    yield* Effect.addFinalizer(() =>
      Effect.promise(() => {
        server.close()
        for (const socket of sessions.keys()) socket.destroy()
        return Promise.all(sessions.values())
      }),
    )
    yield* Effect.tryPromise({
      try: async () => {
        const path = socketPathFor(directory)
        const isFile = process.platform !== "win32"
        if (isFile) await rm(path, { force: true })
        await once(server.listen(path), "listening")
        if (isFile) await chmod(path, 0o600)
      },
      catch: messageOf,
    })
  },
  Effect.catch((problem) =>
    Effect.logWarning(`Other commands will have to wait until this server stops: ${problem}`),
  ),
)

const serveGuest = async (socket: Socket, client: PGlite): Promise<void> => {
  const requests = receive<GuestRequest>(socket)

  /** Answers queries, and returns the first request of another kind: none if the guest has left. */
  const answerQueries = async (on: Pick<Transaction, "query">): Promise<string | undefined> => {
    for (;;) {
      const { value: request } = await requests.next()
      if (request?.kind !== "query") return request?.kind
      const parsers = Object.fromEntries(request.unparsedTypes.map((type) => [type, identity]))
      const result = on.query(request.sql, request.params, { rowMode: request.rowMode, parsers })
      send(socket, await result.then(({ rows }) => ({ rows }), errorReply))
    }
  }

  while ((await answerQueries(client)) === "begin") {
    const ended = client.transaction(async (transaction) => {
      send(socket.setTimeout(TRANSACTION_IDLE_MILLIS), DONE)
      if ((await answerQueries(transaction)) !== "commit") await transaction.rollback()
    })
    const reply = await ended.then(() => DONE, errorReply)
    send(socket.setTimeout(0), reply)
  }
}

const DONE: HostReply = { rows: [] }

const errorReply = (thrown: unknown): HostReply => ({
  error: {
    message: messageOf(thrown),
    code: Predicate.hasProperty(thrown, "code") ? thrown.code : "",
  },
})
