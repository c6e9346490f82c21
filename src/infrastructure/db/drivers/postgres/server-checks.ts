import { randomUUID } from "node:crypto"
import { sql } from "drizzle-orm"
import { Deferred, Effect, type Scope } from "effect"
import type { StartupFailed } from "../../../../support/startup-failed.ts"
import type { Drizzle } from "../../query/drizzle.ts"
import { LANDMARK_TABLE, ownSchema } from "../../query/own-schema.ts"
import { runQuery } from "../../query/run.ts"
import { type Endpoint, openClient } from "./client.ts"

/**
 * Sends a notification through the pool, and says what to change if a listener does not get it.
 * A pooler that shares sessions accepts `LISTEN` and then delivers nothing, so only a trial tells.
 */
export const findNotificationFault = Effect.fnUntraced(function* (
  pool: Drizzle,
  endpoint: Endpoint,
): Effect.fn.Return<string | undefined, StartupFailed, Scope.Scope> {
  const channel = `"repodex_${randomUUID()}"`
  const arrival = yield* Deferred.make<undefined>()
  const listener = yield* openClient(endpoint, {
    max: 1,
    prepare: false,
    query_timeout: 3,
    onnotify: (name) => {
      if (`"${name}"` === channel) Deferred.doneUnsafe(arrival, Effect.undefined)
    },
  })

  const isDelivered = yield* Effect.gen(function* () {
    yield* runQuery(pool, () => listener.unsafe(`listen ${channel}`))
    yield* runQuery(pool, (db) => db.execute(sql.raw(`notify ${channel}`)))
    yield* Effect.timeoutOption(Deferred.await(arrival), "1 second")
    // A session that is merely slow delivers what is pending before it answers this.
    yield* runQuery(pool, () => listener.unsafe("select"))
    return yield* Deferred.isDone(arrival)
  }).pipe(
    // A statement that fails says nothing about a pooler, so subscriptions stay on.
    Effect.catch(({ message }) =>
      Effect.as(Effect.logWarning(`Cannot check that notifications arrive. ${message}`), true),
    ),
  )
  if (isDelivered) return undefined

  return endpoint.variable === "DATABASE_URL"
    ? "Subscriptions are off: notifications do not arrive through DATABASE_URL, as happens behind PgBouncer in transaction mode. Set DATABASE_DIRECT_URL to the same database without the pooler, and REPODEX_PREPARED_STATEMENTS=false."
    : "Subscriptions are off: notifications do not arrive through DATABASE_DIRECT_URL. It must name the same database as DATABASE_URL, without a pooler such as PgBouncer."
}, Effect.scoped)

/** Supabase's Data API runs the requests of anyone on the internet as the role `anon`. */
export const warnIfExposed = (pool: Drizzle): Effect.Effect<void> =>
  runQuery(pool, (db) =>
    db
      .select({ role: sql`rolname` })
      .from(sql`pg_roles`)
      .where(
        sql`rolname = 'anon' and has_table_privilege(oid, ${LANDMARK_TABLE}::text, 'select')
          and not (select relrowsecurity from pg_class where oid = to_regclass(${LANDMARK_TABLE}))`,
      ),
  ).pipe(
    Effect.flatMap((roles) => (roles.length > 0 ? Effect.logWarning(EXPOSED) : Effect.void)),
    Effect.ignore,
  )

const EXPOSED =
  "The role anon may read the tables of Repodex. On Supabase, that serves private repos to anyone: revoke its rights, as docs/deployment.md shows."

/** Before a new installation: a restore under another role, for one, leaves the data off its path. */
export const warnIfInstalledElsewhere = (pool: Drizzle): Effect.Effect<void> =>
  runQuery(pool, (db) =>
    db
      .select({ schema: sql<string>`schemaname::text`, isOwn: sql`schemaname = ${ownSchema}` })
      .from(sql`pg_tables`)
      .where(sql`tablename = ${LANDMARK_TABLE}`),
  ).pipe(
    Effect.flatMap((found) =>
      found.length === 0 || found.some(({ isOwn }) => isOwn)
        ? Effect.void
        : Effect.logWarning(
            `Starting a new, empty catalog, although the schema ${found.map(({ schema }) => schema).join(", ")} has one. To use that, name it in DATABASE_URL as ?schema=NAME.`,
          ),
    ),
    Effect.ignore,
  )
