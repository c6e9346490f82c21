// The thread that runs PGlite, whose statements would otherwise block the whole process.
import { on } from "node:events"
import { existsSync } from "node:fs"
import { rename, rm } from "node:fs/promises"
import { join } from "node:path"
import { type MessagePort, parentPort, workerData } from "node:worker_threads"
import { PGlite, type Transaction } from "@electric-sql/pglite"
import { pg_trgm } from "@electric-sql/pglite/contrib/pg_trgm"
import { type Connection, type RunSql, TIME_TYPES } from "../../query/connection.ts"
import { diskShortage, MEGABYTES_TO_CREATE, MEGABYTES_TO_WRITE } from "./disk-space.ts"
import { type Failure, type Reply, type Request, serveSession, toFailure } from "./session.ts"

export interface WorkerData {
  /** Undefined for a database in memory. */
  readonly cluster: string | undefined
  readonly channels: readonly string[]
}

export type ToWorker = Request | "close"

export type FromWorker =
  Reply | { readonly channel: string; readonly payload: string } | { readonly fatal: Failure }

const { cluster, channels } = workerData as WorkerData
const port = parentPort as MessagePort
const post = (message: FromWorker): void => port.postMessage(message)

/** Set while the session is read-only for want of space. */
let shortage: Failure | undefined

const START_PARAMETERS = [
  ...PGlite.defaultStartParams,
  // Recovery must get by without room for a whole log file. The session turns this back on.
  "--wal_init_zero=off",
  // PGlite's `posix_fallocate` claims no space, so stored pages could later find no room.
  "--file_extend_method=write_zeros",
  // A checkpoint gives back the space of any log beyond this.
  "--max_wal_size=128MB",
]

const main = async (): Promise<void> => {
  const client = await open()
  client.onNotification((channel, payload) => post({ channel, payload }))
  for (const channel of channels) await client.exec(`listen "${channel}"`)
  await serveSession(connectionOf(client), requestsFor(client), (reply) =>
    post(shortage && "error" in reply && reply.error.code === READ_ONLY ? shortage : reply),
  )
  await client.close()
}

const connectionOf = (client: PGlite): Connection => ({
  run: runOn(client),
  transaction: (work) => client.transaction((transaction) => work(runOn(transaction))),
})

const runOn =
  (client: Pick<Transaction, "query">): RunSql =>
  async ({ sql, params, rowMode = "object" }) =>
    (await client.query(sql, params, { rowMode })).rows

const open = async (): Promise<PGlite> => {
  if (cluster !== undefined) {
    if (!existsSync(cluster)) await create(cluster)
    // A process killed as it wrote this file leaves it empty, which would stop every later start.
    await rm(join(cluster, "postmaster.pid"), { force: true })
  }
  const client = await PGlite.create(cluster ?? "memory://", {
    extensions: { pg_trgm },
    parsers: Object.fromEntries(TIME_TYPES.map((type) => [type, (text: string) => text])),
    startParams: START_PARAMETERS,
    onStderr: endOnFatalLine,
  })
  endOnCrash(client.Module)
  await client.exec("set time zone 'UTC'; set wal_init_zero = on")
  return client
}

/** A cluster whose creation is cut short is unusable, so it gets its name only once it is whole. */
const create = async (path: string): Promise<void> => {
  const aside = `${path}.new`
  await rm(aside, { recursive: true, force: true })
  const tooSmall = diskShortage(path, MEGABYTES_TO_CREATE)
  if (tooSmall) endThread(tooSmall)
  await (await PGlite.create(aside, { onStderr: endOnFatalLine })).close()
  await rename(aside, path)
}

/** Between transactions, the session is made read-only for as long as the disk is full. */
async function* requestsFor(client: PGlite): AsyncGenerator<Request, undefined> {
  for await (const [request] of on(port, "message") as AsyncIterable<[ToWorker]>) {
    if (request === "close") return
    if (!client.isInTransaction()) {
      const wasReadOnly = shortage !== undefined
      shortage = diskShortage(cluster, MEGABYTES_TO_WRITE)
      if (wasReadOnly !== (shortage !== undefined)) {
        await client.exec(`set default_transaction_read_only = ${!wasReadOnly}`)
      }
    }
    yield request
  }
}

const READ_ONLY = "25006"

/**
 * PGlite swallows the death of its PostgreSQL and calls into the remains, where it spins for good.
 * Only the end of the thread gets out of that loop. The next thread recovers from the log.
 */
const endThread = (fatal: Failure): never => {
  post({ fatal })
  process.exit(1)
}

const crash = (message: string): never =>
  endThread(
    diskShortage(cluster, MEGABYTES_TO_WRITE) ?? { error: { message, code: CRASH_SHUTDOWN } },
  )

const CRASH_SHUTDOWN = "57P02"

/** PostgreSQL indents the further lines of a message, so no stored value can pass for such a line. */
const endOnFatalLine = (line: string): boolean => {
  const reason = /^\S+ \S+ \S+ \[\d+\] (?:FATAL|PANIC): +(.*)/.exec(line)?.[1]
  return reason !== undefined && crash(reason)
}

/** Catches the deaths that log nothing, such as a trap in WebAssembly. */
const endOnCrash = (postgres: PGlite["Module"]): void => {
  const step = postgres._PostgresMainLoopOnce
  postgres._PostgresMainLoopOnce = () => {
    try {
      step()
    } catch (thrown) {
      if ((thrown as { status?: number }).status === STATEMENT_FAILED_STATUS) throw thrown
      crash(toFailure(thrown).error.message)
    }
  }
}

/** How PostgreSQL's main loop tells PGlite of an ordinary error. */
const STATEMENT_FAILED_STATUS = 100

await main().catch((thrown: unknown) => crash(toFailure(thrown).error.message))
process.exit(0)
