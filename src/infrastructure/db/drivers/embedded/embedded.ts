import { randomUUID } from "node:crypto"
import { resolve } from "node:path"
import { Console, Effect, Schedule, type Scope } from "effect"
import { StartupFailed } from "../../../../support/startup-failed.ts"
import { CURSOR_BATCH_ROWS, type Database, type RawRow } from "../../query/database.ts"
import { shareConnections } from "../connection-queue.ts"
import { type Cluster, runCluster } from "./cluster.ts"
import { openDirectoryLock } from "./directory-lock.ts"
import { joinHost } from "./guest.ts"
import { hostGuests } from "./host.ts"
import { vacuumRegularly } from "./upkeep.ts"

/**
 * Only one process may open a PGlite directory. A `host`, which is a server, also runs the
 * statements of other processes; a `guest` sends its statements to the host if there is one.
 */
export type EmbeddedRole = "host" | "guest"

/** Waits while another process that is no host has the directory open. */
export const openEmbedded = Effect.fnUntraced(function* (
  dataDirectory: string,
  role: EmbeddedRole,
): Effect.fn.Return<Database["Service"], StartupFailed, Scope.Scope> {
  const directory = resolve(dataDirectory)
  const tryLock = yield* openDirectoryLock(directory)

  const holder = yield* Effect.repeat(
    Effect.gen(function* () {
      return (yield* tryLock) ? "this process" : yield* joinHost(directory)
    }),
    { schedule: whileUnanswered(directory) },
  )
  if (typeof holder === "object") {
    if (role === "guest") return asDatabase({ client: holder, listen: refuseToListen })
    return yield* new StartupFailed({
      message: `Another Repodex process is using ${directory}. Stop it, or set REPODEX_DATA_DIR.`,
    })
  }

  const cluster = yield* runCluster(directory)
  yield* vacuumRegularly(cluster.client)
  if (role === "host") yield* hostGuests(directory, cluster.client)
  return asDatabase(cluster)
})

/** Asks again for as long as the lock's holder is unknown, and tells the user after a second. */
const whileUnanswered = (directory: string): Schedule.Schedule<number> =>
  Schedule.spaced("200 millis").pipe(
    Schedule.while(({ input }) => input === undefined),
    Schedule.tap(({ attempt }) =>
      attempt === 5
        ? Console.error(`Waiting for the process that is using ${directory}`)
        : Effect.void,
    ),
  )

/** Leaves nothing on disk. */
export const openInMemory: Effect.Effect<Database["Service"], StartupFailed, Scope.Scope> =
  runCluster(undefined).pipe(
    Effect.tap(({ client }) => vacuumRegularly(client)),
    Effect.map((cluster) => asDatabase(cluster)),
  )

const refuseToListen: Cluster["listen"] = () =>
  Promise.reject(new Error("Notifications do not pass through the server's socket"))

const asDatabase = ({ client, listen }: Cluster): Database["Service"] => ({
  ...shareConnections(client, { size: 1, waitSeconds: 0 }),
  listen,

  // PGlite has one session. A held cursor outlives its transaction, so a slow reader blocks nobody.
  async *cursor({ sql, params }) {
    const name = `"${randomUUID()}"`
    await client.run({ sql: `declare ${name} cursor with hold for ${sql}`, params })
    try {
      for (;;) {
        const rows = await client.run({ sql: `fetch ${CURSOR_BATCH_ROWS} from ${name}` })
        if (rows.length === 0) return
        yield rows as RawRow[]
      }
    } finally {
      // A crash takes the cursor with it, and the failure to report is the crash.
      await client.run({ sql: `close ${name}` }).catch(() => undefined)
    }
  },
})
