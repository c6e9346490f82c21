import type postgres from "postgres"
import type { Connection, RunSql, SqlRequest } from "../../query/connection.ts"

export const connectionOf = (client: postgres.Sql): Connection => ({
  run: (request) => queryOf(client, request).signal(request.signal).execute(),

  // The driver's own `begin` would spend a round trip on `BEGIN` alone.
  transaction: async (work) => {
    const session = await client.reserve()
    const { run, end } = pipelineOn(session)
    try {
      const [, , result] = await Promise.all([run(BEGIN), run(END_IF_ABANDONED), work(run)])
      // After a failure that `work` swallowed, PostgreSQL answers a `COMMIT` by rolling back.
      if ((await end("commit")).command !== "COMMIT")
        throw new Error("The transaction was rolled back")
      return result
    } catch (thrown) {
      await end("rollback").catch(() => undefined)
      throw thrown
    } finally {
      session.release()
    }
  },
})

const BEGIN: SqlRequest = { sql: "begin", isPrepared: true }

/**
 * A process that is cut off in mid-transaction would keep its locks, and block other writers, until
 * TCP notices hours later. The limit is set for each transaction, since a pooler shares sessions.
 */
const END_IF_ABANDONED: SqlRequest = {
  sql: "set local idle_in_transaction_session_timeout = '30s'",
  isPrepared: true,
}

type Query = postgres.PendingQuery<postgres.Row[]>

/** The requests of one tick go in one round trip. If one of them fails, the later ones are not run. */
const pipelineOn = (
  session: postgres.ReservedSql,
): { run: RunSql; end: (command: "commit" | "rollback") => Promise<{ command: string }> } => {
  let open: { queries: Query[]; results: Promise<Awaited<Query>[]> } | undefined
  let hasEnded = false
  const send = async (request: SqlRequest): Promise<Awaited<Query>> => {
    if (open === undefined) {
      const queries: Query[] = []
      const results = new Promise((resolve) => process.nextTick(resolve)).then(() => {
        open = undefined
        return session.batch(queries)
      })
      open = { queries, results }
    }
    const { queries, results } = open
    const index = queries.push(queryOf(session, request)) - 1
    return (await results)[index] as Awaited<Query>
  }
  return {
    run: (request) =>
      hasEnded ? Promise.reject(new Error("The transaction has ended")) : send(request),
    end: async (command) => {
      hasEnded = true
      // In a batch with a request that fails, the command would be skipped.
      await open?.results.catch(() => undefined)
      return session.unsafe(command)
    },
  }
}

const queryOf = (
  client: Pick<postgres.Sql, "unsafe" | "typed">,
  { sql, params = [], rowMode, isPrepared = false }: SqlRequest,
): Query => {
  // Told that the server is to infer the types, the driver does not spend a round trip on asking.
  const sent = isPrepared ? params : params.map((value) => client.typed(value, UNKNOWN_TYPE))
  const query = client.unsafe(sql, sent as postgres.ParameterOrJSON<never>[], {
    prepare: isPrepared,
    simple: false,
  })
  return (rowMode === "array" ? query.values() : query) as unknown as Query
}

const UNKNOWN_TYPE = 705
