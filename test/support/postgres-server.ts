import { execFile } from "node:child_process"
import { randomUUID } from "node:crypto"
import { once } from "node:events"
import { realpathSync, statSync } from "node:fs"
import { appendFile, chown, mkdtemp, readFile, rm, writeFile } from "node:fs/promises"
import { type AddressInfo, createServer } from "node:net"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { promisify } from "node:util"
import postgres from "postgres"
import { findProgram } from "./programs.ts"

const run = promisify(execFile)

export interface PostgresServer {
  /** Connects as the superuser, to the maintenance database. */
  readonly url: string
  /** Ends the server without a checkpoint, so that the next start has to recover. */
  readonly crash: () => Promise<void>
  readonly start: () => Promise<void>
  /** Stops the server and removes its files. */
  readonly destroy: () => Promise<void>
}

/**
 * Starts a throw-away PostgreSQL on loopback. PostgreSQL refuses to run as root, so root runs it as
 * `nobody`. `files` go into the data directory.
 */
export const startPostgres = async (
  settings: readonly string[] = [],
  files: Readonly<Record<string, string>> = {},
): Promise<PostgresServer> => {
  const programs = findPrograms()
  const user = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined
  const parent = user === undefined || isOpenToAll(tmpdir()) ? tmpdir() : "/tmp"
  const home = await mkdtemp(join(parent, "repodex-postgres-"))
  if (user) await chown(home, user.uid, user.gid)

  const data = join(home, "data")
  const log = join(home, "log")
  const tool = async (name: string, ...args: string[]): Promise<void> => {
    await run(join(programs, name), ["-D", data, ...args], { ...user, cwd: home })
  }
  const port = await freePort()
  const locale = process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8"
  await tool("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale", locale, "-N")
  const configuration = [
    `port = ${port}`,
    "listen_addresses = '127.0.0.1'",
    "unix_socket_directories = ''",
    ...settings,
  ]
  await appendFile(join(data, "postgresql.conf"), `${configuration.join("\n")}\n`)
  for (const [name, content] of Object.entries(files)) {
    await writeFile(join(data, name), content, { mode: 0o600 })
    if (user) await chown(join(data, name), user.uid, user.gid)
  }

  const start = (): Promise<void> =>
    tool("pg_ctl", "start", "-w", "-l", log).catch(async () => {
      throw new Error(`PostgreSQL did not start:\n${await readFile(log, "utf8")}`)
    })
  const crash = (): Promise<void> => tool("pg_ctl", "stop", "-w", "-m", "immediate")
  await start()
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    crash,
    start,
    destroy: async () => {
      await crash().catch(() => undefined)
      await rm(home, { recursive: true, force: true })
    },
  }
}

const isOpenToAll = (folder: string): boolean =>
  (statSync(folder).mode & 0o001) !== 0 &&
  (dirname(folder) === folder || isOpenToAll(dirname(folder)))

const findPrograms = (): string => {
  const found = findProgram("initdb")
  if (found !== undefined) return dirname(realpathSync(found))
  throw new Error(
    "Tests and benchmarks need PostgreSQL 15 or later. Install it, or put its initdb on the PATH.",
  )
}

/** Creates a database on the server, empty or as a copy of `template`, and returns its URL. */
export const createDatabase = async (
  serverUrl: string,
  template = "template1",
): Promise<string> => {
  const name = `repodex_${randomUUID().replaceAll("-", "")}`
  await runSql(serverUrl, `create database ${name} template ${template} strategy file_copy`)
  return serverUrl.replace(/[^/]*$/, name)
}

export const runSql = async (url: string, statement: string): Promise<postgres.Row[]> => {
  const client = postgres(url, { max: 1, fetch_types: false, onnotice: () => undefined })
  try {
    return [...(await client.unsafe(statement))]
  } finally {
    await client.end()
  }
}

export const freePort = async (): Promise<number> => {
  const probe = createServer().listen(0, "127.0.0.1")
  await once(probe, "listening")
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), "close")
  return port
}
