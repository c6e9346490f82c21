import type { RowMode, Transaction } from "@electric-sql/pglite"

// One protocol serves the database's thread and the server's socket: a client sends one request, and
// waits for its reply. The thread loads this file, and would start slower if it imported Effect.

export type Request =
  | { readonly kind: "begin" | "commit" | "rollback" }
  | { readonly kind: "exec"; readonly sql: string }
  | {
      readonly kind: "query"
      readonly sql: string
      readonly params: unknown[] | undefined
      readonly rowMode: RowMode
      /** The types whose values are to be left as PostgreSQL's text. */
      readonly unparsedTypes: readonly string[]
    }

export interface Failure {
  readonly error: { readonly message: string; readonly code: unknown }
}

export type Reply = { readonly rows: unknown[] } | Failure

type Statements = Pick<Transaction, "query" | "exec">

interface Client extends Statements {
  readonly transaction: (use: (transaction: Statements) => Promise<void>) => Promise<void>
}

/** Runs `requests` on `client`. A transaction that is open when they end is rolled back. */
export const serveSession = async (
  client: Client,
  requests: AsyncIterator<Request, undefined>,
  send: (reply: Reply, isInTransaction: boolean) => void,
): Promise<void> => {
  /** Answers statements, and returns the first request of another kind: none if they have ended. */
  const answerStatements = async (on: Statements): Promise<string | undefined> => {
    for (;;) {
      const { value: request } = await requests.next()
      if (request?.kind !== "query" && request?.kind !== "exec") return request?.kind
      send(await run(on, request).catch(toFailure), on !== client)
    }
  }

  while ((await answerStatements(client)) === "begin") {
    const ended = client.transaction(async (transaction) => {
      send(DONE, true)
      if ((await answerStatements(transaction)) !== "commit") throw ROLLBACK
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

const run = async (on: Statements, request: Extract<Request, { sql: string }>): Promise<Reply> => {
  if (request.kind === "exec") return on.exec(request.sql).then(() => DONE)
  const parsers = Object.fromEntries(
    request.unparsedTypes.map((type) => [type, (text: string) => text]),
  )
  const { rows } = await on.query(request.sql, request.params, {
    rowMode: request.rowMode,
    parsers,
  })
  return { rows }
}

export const toFailure = (thrown: unknown): Failure => {
  const { message, code } = Object(thrown) as { message?: string; code?: unknown }
  return { error: { message: message ?? JSON.stringify(thrown), code: code ?? "" } }
}
