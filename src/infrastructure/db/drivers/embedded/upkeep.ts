import type { PGlite } from "@electric-sql/pglite"
import { Effect, Schedule, type Scope } from "effect"
import { saving } from "../../failures.ts"

const WRITTEN_BYTES_BETWEEN_VACUUMS = 8 * 1024 * 1024

/**
 * PGlite has no autovacuum, so it would never reuse space or learn how its data is spread. This
 * vacuums once enough has been written: checked every minute, and when the scope closes.
 */
export const keepTidy = Effect.fnUntraced(function* (
  client: PGlite,
): Effect.fn.Return<void, never, Scope.Scope> {
  const writtenBytes = async (): Promise<number> => {
    const { rows } = await client.query<{ bytes: string }>(
      "select (pg_current_wal_insert_lsn() - '0/0')::text as bytes",
    )
    return Number(rows[0]?.bytes)
  }
  let lastVacuum = yield* Effect.promise(writtenBytes)

  const vacuumIfDue = saving(async () => {
    if ((await writtenBytes()) - lastVacuum < WRITTEN_BYTES_BETWEEN_VACUUMS) return
    await client.exec("vacuum (analyze)")
    lastVacuum = await writtenBytes()
  }).pipe(Effect.catch((error) => Effect.logWarning(`Cannot vacuum. ${error.message}`)))

  yield* Effect.addFinalizer(() => vacuumIfDue)
  yield* Effect.forkScoped(Effect.schedule(vacuumIfDue, Schedule.spaced("1 minute")))
})
