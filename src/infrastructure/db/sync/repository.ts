import { randomUUID } from "node:crypto"
import { and, eq, isNull, sql } from "drizzle-orm"
import { Duration, Effect, Layer } from "effect"
import { Leases } from "../../../domain/sync/leases.ts"
import { RefreshQueue } from "../../../domain/sync/refresh-queue.ts"
import { sourceNotFound, SyncSourceRepository } from "../../../domain/sync/sync-status.ts"
import { Database } from "../query/database.ts"
import { firstOrFail } from "../query/failures.ts"
import { runQuery, runWrite } from "../query/run.ts"
import { isAnyOf, selectRows, takeNewRow } from "../query/sql.ts"
import { leases, refreshes, sources } from "./tables.ts"

export const drizzleSyncSourceRepository: Layer.Layer<SyncSourceRepository, never, Database> =
  Layer.effect(
    SyncSourceRepository,
    Database.useSync(({ drizzle }) =>
      SyncSourceRepository.of({
        all: runQuery(drizzle, (db) => db.select().from(sources).orderBy(sources.name)),

        save: (source, state) =>
          runWrite(drizzle, async (db) => {
            await db
              .insert(sources)
              .values({ ...source, ...state })
              .onConflictDoUpdate({ target: sources.name, set: { kind: source.kind, ...state } })
          }),

        remove: (name) =>
          firstOrFail(
            runWrite(drizzle, (db) => db.delete(sources).where(eq(sources.name, name)).returning()),
            () => sourceNotFound(name),
          ),

        removeIfNeverSucceeded: ({ name }) =>
          runWrite(drizzle, async (db) => {
            await db
              .delete(sources)
              .where(and(eq(sources.name, name), isNull(sources.lastSucceededAt)))
          }),
      }),
    ),
  )

export const drizzleRefreshQueue: Layer.Layer<RefreshQueue, never, Database> = Layer.effect(
  RefreshQueue,
  Database.useSync(({ drizzle }) =>
    RefreshQueue.of({
      add: (wanted) =>
        runWrite(drizzle, async (db) => {
          const rows = wanted.map((refresh) => ({ ...refresh, ticket: randomUUID() }))
          const added = await db
            .insert(refreshes)
            .select(
              sql`${selectRows(refreshes, rows)} where source in (select ${sources.name} from ${sources})`,
            )
            .onConflictDoUpdate({
              target: [refreshes.source, refreshes.repoId],
              set: { ticket: sql`excluded.ticket` },
            })
            .returning({ ticket: refreshes.ticket })
          return added.length > 0
        }),

      of: (names) =>
        runQuery(drizzle, (db) =>
          db.select().from(refreshes).where(isAnyOf(refreshes.source, names)),
        ),

      remove: (done) => {
        const tickets = done.map(({ ticket }) => ticket)
        const remove = runWrite(drizzle, (db) =>
          db.delete(refreshes).where(isAnyOf(refreshes.ticket, tickets)),
        )
        return done.length === 0 ? Effect.void : Effect.asVoid(remove)
      },
    }),
  ),
)

export const drizzleLeases: Layer.Layer<Leases, never, Database> = Layer.effect(
  Leases,
  Database.useSync(({ drizzle }) =>
    Leases.of({
      hold: (name, holder, duration) =>
        runWrite(drizzle, async (db) => {
          const expiresAt = sql`clock_timestamp() + make_interval(secs => ${Duration.toSeconds(duration)})`
          const held = await db
            .insert(leases)
            .values({ name, holder, expiresAt })
            .onConflictDoUpdate({
              target: leases.name,
              set: takeNewRow(leases),
              setWhere: sql`${leases.holder} = ${holder} or ${leases.expiresAt} <= clock_timestamp()`,
            })
            .returning({ name: leases.name })
          return held.length > 0
        }),

      release: (name, holder) =>
        runWrite(drizzle, async (db) => {
          await db.delete(leases).where(and(eq(leases.name, name), eq(leases.holder, holder)))
        }),
    }),
  ),
)
