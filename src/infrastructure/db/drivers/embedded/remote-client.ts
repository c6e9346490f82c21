import { type Connection, type RunSql, TIME_TYPES } from "../../query/connection.ts"
import type { Reply, Request } from "./session.ts"

/** Sends one request. Once the other end is lost, every further one is answered with a failure. */
export type Send = (request: Request) => Promise<Reply>

/**
 * A connection to a PGlite in another thread or process. A transaction calls `connect` once, so
 * that no part of it outlives a crash.
 */
export const remoteClient = (connect: () => Promise<Send>): Connection => {
  const inTurn = takingTurns()
  return {
    run: runBy((request) => inTurn(async () => (await connect())(request))),

    transaction: (work) =>
      inTurn(async () => {
        const [send, inOrder] = [await connect(), takingTurns()]
        let isOpen = true
        const within: Send = (request) =>
          isOpen ? inOrder(() => send(request)) : Promise.reject(new Error(TRANSACTION_ENDED))
        const end = (kind: "commit" | "rollback"): Promise<Reply> => {
          isOpen = false
          return inOrder(() => send({ kind }))
        }

        rowsOf(await send({ kind: "begin" }))
        const outcome = await work(runBy(within)).catch(async (thrown: unknown) => {
          await end("rollback")
          throw thrown
        })
        rowsOf(await end("commit"))
        return outcome
      }),
  }
}

const TRANSACTION_ENDED = "The transaction has ended"

const runBy =
  (send: Send): RunSql =>
  ({ sql, params, rowMode = "object" }) =>
    send({ kind: "query", sql, params, rowMode, unparsedTypes: TIME_TYPES }).then(rowsOf)

const rowsOf = (reply: Reply): unknown[] => {
  if ("error" in reply) throw Object.assign(new Error(), reply.error)
  return reply.rows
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
