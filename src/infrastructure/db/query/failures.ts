import { DrizzleQueryError } from "drizzle-orm"
import { Effect, Predicate } from "effect"
import type { NotFound, StorageFault } from "../../../domain/shared/errors.ts"
import { messageOf } from "../../../support/startup-failed.ts"

export const firstOrFail = <A, E>(
  rows: Effect.Effect<readonly A[], E>,
  notFound: () => NotFound,
): Effect.Effect<A, E | NotFound> =>
  Effect.flatMap(rows, ([first]) => (first === undefined ? notFound() : Effect.succeed(first)))

/** Drizzle's own error holds the statement and its parameters, so only its cause is described. */
export const describeFault = (thrown: unknown): StorageFault => {
  const cause = thrown instanceof DrizzleQueryError ? thrown.cause : thrown
  const code = Predicate.hasProperty(cause, "code") ? String(cause.code) : ""
  const text = DATA_EXCEPTION.test(code) ? "a value was refused" : messageOf(cause)
  return {
    message: `Database error: ${[text, code && `(${code})`].filter(Boolean).join(" ")}`,
    isUnavailable:
      TEMPORARY_SQLSTATE.test(code) ||
      CONNECTION_FAULT.test(code) ||
      (code === INTERNAL_ERROR && NO_ROOM.test(text)),
    exceededLimit: TIME_LIMITS.get(code),
  }
}

const TIME_LIMITS = new Map([
  ["QUERY_TIMEOUT", "REPODEX_STATEMENT_TIMEOUT"],
  ["QUEUE_TIMEOUT", "REPODEX_POOL_TIMEOUT"],
])

/** PostgreSQL quotes the offending value in messages of this class. */
const DATA_EXCEPTION = /^22...$/

/** Lost connection, read-only standby, idle transaction cut off, rollback, no resources, shutdown. */
const TEMPORARY_SQLSTATE = /^(08...|25006|25P03|40...|53...|57...)$/

/** A full disk is 53100, but PostgreSQL has no code of its own for a quota or a limit on file size. */
const INTERNAL_ERROR = "XX000"
const NO_ROOM = /quota exceeded|file too large/i

/** Codes of Node's sockets, of the `postgres` driver and of the queue of saves. */
const CONNECTION_FAULT =
  /^(E[A-Z]{3,}|EAI_AGAIN|CONNECT(ION)?_\w+|QUE(UE|RY)_TIMEOUT|QUEUE_FULL|CANCEL_UNANSWERED)$/
