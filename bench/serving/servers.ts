import { spawn } from "node:child_process"
import { once } from "node:events"
import { connect } from "node:net"
import { setTimeout } from "node:timers/promises"
import { freePort } from "../../test/support/postgres-server.ts"
import { REPODEX } from "../support/measured-process.ts"
import { peerPath } from "./peers.ts"
import { TOKEN } from "./requests.ts"

export const SERVER_TITLES = {
  repodex: "Repodex",
  mercurius: "Mercurius",
} as const

export type ServerName = keyof typeof SERVER_TITLES

export interface Server extends AsyncDisposable {
  readonly name: ServerName
  readonly port: number
  /** The most resident memory since the start. */
  readonly peakMegabytes: () => Promise<number>
  /** The heap and the buffers that survive a full garbage collection. */
  readonly liveMegabytes: () => Promise<number>
}

export type StartServer = (name: ServerName, nodeFlags?: readonly string[]) => Promise<Server>

const POOL_SIZE = "10"
const START_LIMIT_MILLIS = 60_000

/**
 * Loaded into each server. It does nothing until it is asked for a figure, in bytes. On Linux
 * `maxRSS` starts at the size of the parent process, so the peak is read from `/proc` there.
 */
const MEMORY_PROBE = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from "node:fs"
  const peakKilobytes = () => process.platform === "linux"
    ? parseInt(readFileSync("/proc/self/status", "utf8").split("VmHWM:")[1])
    : process.resourceUsage().maxRSS
  process.on("message", (figure) => {
    if (figure === "peak") return process.send(peakKilobytes() * 1024)
    gc()
    gc()
    const { heapUsed, external } = process.memoryUsage()
    process.send(heapUsed + external)
  })
  process.on("disconnect", () => process.kill(process.pid))
  process.channel?.unref()`)}`

/** Each server is one process of this Node, and is returned once its port takes connections. */
export const serverStarter =
  (databaseUrl: string): StartServer =>
  async (name, nodeFlags = []) => {
    const port = await freePort()
    const program = name === "repodex" ? [REPODEX, "serve"] : [peerPath(`${name}.js`)]
    const child = spawn(process.execPath, [...nodeFlags, "--import", MEMORY_PROBE, ...program], {
      env: {
        ...settingsOf(name),
        NODE_ENV: "production",
        DATABASE_URL: databaseUrl,
        PORT: String(port),
      },
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    })
    const exited = once(child, "exit")
    const stop = async (): Promise<void> => {
      child.kill()
      await exited
    }
    const megabytes = async (figure: "peak" | "live"): Promise<number> => {
      child.send(figure)
      const [bytes] = (await once(child, "message")) as [number]
      return bytes / 2 ** 20
    }

    const deadline = performance.now() + START_LIMIT_MILLIS
    while (!(await isListening(port))) {
      if (child.exitCode !== null || performance.now() > deadline) {
        await stop()
        throw new Error(`${SERVER_TITLES[name]} did not start`)
      }
      await setTimeout(5)
    }
    return {
      name,
      port,
      peakMegabytes: () => megabytes("peak"),
      liveMegabytes: () => megabytes("live"),
      [Symbol.asyncDispose]: stop,
    }
  }

const settingsOf = (name: ServerName): Record<string, string> =>
  name === "repodex"
    ? {
        REPODEX_POOL_SIZE: POOL_SIZE,
        REPODEX_WRITE_TOKEN: TOKEN,
        // The limiter counts every request and refuses none.
        REPODEX_RATE_LIMIT: "1000000000",
        REPODEX_LOG_LEVEL: "warn",
      }
    : { POOL_SIZE }

const isListening = (port: number): Promise<boolean> => {
  const socket = connect(port, "127.0.0.1")
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy())
}
