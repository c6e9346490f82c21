import type { Connection, RunSql, SqlRequest } from "../../query/connection.ts"

// One protocol serves the database's thread and the server's socket: a client sends one request, and
// waits for its reply. The thread loads this file, and would start slower if it imported Effect.

export type Request =
  | { readonly kind: "begin" | "commit" | "rollback" }
  // A server of release 0.1 must be told which types to leave as PostgreSQL's text.
  | (SqlRequest & { readonly kind: "query"; readonly unparsedTypes?: readonly number[] })

export interface Failure {
  readonly error: { readonly message: string; readonly code: unknown }
}

export type Reply = { readonly rows: unknown[] } | Failure

/** Runs `requests` on `client`. A transaction that is open when they end is rolled back. */
export const serveSession = async (
  client: Connection,
  requests: AsyncIterator<Request, undefined>,
  send: (reply: Reply, isInTransaction: boolean) => void,
): Promise<void> => {
  /** Answers statements, and returns the first request of another kind: none if they have ended. */
  const answerStatements = async (run: RunSql): Promise<string | undefined> => {
    for (;;) {
      const { value: request } = await requests.next()
      if (request?.kind !== "query") return request?.kind
      send(await run(request).then((rows) => ({ rows }), toFailure), run !== client.run)
    }
  }

  while ((await answerStatements(client.run)) === "begin") {
    const ended = client.transaction(async (run) => {
      send(DONE, true)
      if ((await answerStatements(run)) !== "commit") throw ROLLBACK
    })
    const reply = await ended.then(
      () => DONE,
      (thrown: unknown) => (thrown === ROLLBACK ? DONE : toFailure(thrown)),
    )
    send(reply, false)
  }
}

const DONE: Reply = { rows: [] }
const ROLLBACK = new Error("The client gave up its transaction")

export const toFailure = (thrown: unknown): Failure => {
  const { message, code } = Object(thrown) as { message?: string; code?: unknown }
  return { error: { message: message ?? JSON.stringify(thrown), code: code ?? "" } }
}
