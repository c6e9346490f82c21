import { once } from "node:events"
import { connect, type Socket } from "node:net"
import type { PGlite, QueryOptions } from "@electric-sql/pglite"
import { Effect, type Scope } from "effect"
import { type GuestRequest, type HostReply, receive, send, socketPathFor } from "./wire.ts"

/**
 * A stand-in for the PGlite of the directory's host, or undefined if no host answers. It has the
 * two methods that Drizzle calls, `query` and `transaction`.
 */
export const joinHost = (
  directory: string,
): Effect.Effect<PGlite | undefined, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.tryPromise(async () => {
      const socket = connect(socketPathFor(directory))
      await once(socket, "connect")
      return socket.on("error", () => socket.destroy())
    }),
    (socket) => Effect.sync(() => socket.destroy()),
  ).pipe(
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Drizzle asks for the class but uses only the stand-in's methods.
    Effect.map((socket) => remoteClient(socket) as PGlite),
    Effect.orElseSucceed(() => undefined),
  )

type Query = (sql: string, params?: unknown[], options?: QueryOptions) => Promise<HostReply>

interface RemoteClient {
  readonly query: Query
  readonly transaction: <A>(use: (transaction: { query: Query }) => Promise<A>) => Promise<A>
}

const HOST_GONE = {
  error: {
    message: "the server that holds the embedded database has stopped",
    code: "CONNECTION_CLOSED",
  },
}

const remoteClient = (socket: Socket): RemoteClient => {
  const replies = receive<HostReply>(socket)
  const [inRequestOrder, inSessionOrder] = [takingTurns(), takingTurns()]

  const ask = (request: GuestRequest): Promise<HostReply> =>
    inRequestOrder(async () => {
      send(socket, request)
      const reply = (await replies.next()).value ?? HOST_GONE
      if ("error" in reply) throw Object.assign(new Error(), reply.error)
      return reply
    })

  const query: Query = (sql, params, { rowMode = "object", parsers = {} } = {}) =>
    ask({ kind: "query", sql, params, rowMode, unparsedTypes: Object.keys(parsers) })

  return {
    query: (...args) => inSessionOrder(() => query(...args)),
    transaction: (use) =>
      inSessionOrder(async () => {
        await ask({ kind: "begin" })
        const outcome = await use({ query }).catch(async (thrown: unknown) => {
          await ask({ kind: "rollback" })
          throw thrown
        })
        await ask({ kind: "commit" })
        return outcome
      }),
  }
}

/** Runs each task once those given before it have settled. */
const takingTurns = (): (<A>(task: () => Promise<A>) => Promise<A>) => {
  let last: Promise<unknown> = Promise.resolve()
  return (task) => {
    const result = last.then(task)
    last = result.catch(() => undefined)
    return result
  }
}
