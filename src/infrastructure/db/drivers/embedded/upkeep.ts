import { Effect, Exit, Schedule, type Scope } from "effect"
import type { Connection } from "../../query/connection.ts"
import { drizzleOn } from "../../query/drizzle.ts"
import { runWrite } from "../../query/run.ts"
import { onlyRow } from "../../query/sql.ts"

const WRITTEN_BYTES_BETWEEN_VACUUMS = 8 * 1024 * 1024

interface Log {
  readonly bytes: number
  readonly isReadOnly: boolean
}

const READ_LOG = `select (pg_current_wal_insert_lsn() - '0/0')::float8 as bytes,
  current_setting('transaction_read_only')::boolean as "isReadOnly"`

/**
 * PGlite has no background workers, so it would never reuse space, shorten its log or learn how its
 * data is spread. This does so once enough has been written: checked every minute, and when the
 * scope closes.
 */
export const vacuumRegularly = Effect.fnUntraced(function* (
  connection: Connection,
): Effect.fn.Return<void, never, Scope.Scope> {
  const { run } = connection
  const readLog = async (): Promise<Log> => onlyRow(await run({ sql: READ_LOG })) as Log
  let lastVacuum = (yield* Effect.promise(readLog)).bytes

  const vacuumIfDue = runWrite(drizzleOn(connection), async () => {
    // A database that is down is reported by the statements that needed it.
    const log = await readLog().catch(() => undefined)
    if (!log || log.isReadOnly || log.bytes - lastVacuum < WRITTEN_BYTES_BETWEEN_VACUUMS) return
    await run({ sql: "vacuum (analyze)" })
    await run({ sql: "checkpoint" })
    lastVacuum = (await readLog()).bytes
  }).pipe(Effect.catch((error) => Effect.logWarning(`Cannot vacuum. ${error.message}`)))

  // A signal must end the process soon, even if a long statement is ahead of the vacuum.
  yield* Effect.addFinalizer((exit) =>
    Exit.hasInterrupts(exit) ? Effect.timeoutOption(vacuumIfDue, "2 seconds") : vacuumIfDue,
  )
  yield* Effect.forkScoped(Effect.schedule(vacuumIfDue, Schedule.spaced("1 minute")))
})
