import type { PGlite, QueryOptions } from "@electric-sql/pglite"
import type { Reply, Request } from "./session.ts"

/** Sends one request. A connection that is lost answers all further ones with a failure. */
export type Connection = (request: Request) => Promise<Reply>

/**
 * A stand-in for a PGlite in another thread or process, with only its `query`, `exec` and
 * `transaction`. A transaction calls `connect` once, so that no part of it outlives a lost connection.
 */
export const remoteClient = (connect: () => Promise<Connection>): PGlite => {
  const inTurn = takingTurns()
  const alone: Connection = (request) => inTurn(async () => (await connect())(request))

  const transaction = <A>(use: (transaction: Statements) => Promise<A>): Promise<A> =>
    inTurn(async () => {
      const [connection, inOrder] = [await connect(), takingTurns()]
      let isOpen = true
      const within: Connection = (request) =>
        isOpen ? inOrder(() => connection(request)) : Promise.reject(new Error(TRANSACTION_ENDED))
      const end = (kind: "commit" | "rollback"): Promise<Reply> => {
        isOpen = false
        return inOrder(() => connection({ kind }))
      }

      orThrow(await connection({ kind: "begin" }))
      const outcome = await use(statementsOn(within)).catch(async (thrown: unknown) => {
        await end("rollback")
        throw thrown
      })
      orThrow(await end("commit"))
      return outcome
    })

  return { ...statementsOn(alone), transaction } as unknown as PGlite
}

const TRANSACTION_ENDED = "The transaction has ended"

interface Statements {
  readonly query: (sql: string, params?: unknown[], options?: QueryOptions) => Promise<Reply>
  readonly exec: (sql: string) => Promise<Reply>
}

const statementsOn = (ask: Connection): Statements => ({
  query: (sql, params, { rowMode = "object", parsers = {} } = {}) =>
    ask({ kind: "query", sql, params, rowMode, unparsedTypes: Object.keys(parsers) }).then(orThrow),
  exec: (sql) => ask({ kind: "exec", sql }).then(orThrow),
})

const orThrow = (reply: Reply): Reply => {
  if ("error" in reply) throw Object.assign(new Error(), reply.error)
  return reply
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
