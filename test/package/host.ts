import { execFile, spawn } from "node:child_process"
import { once } from "node:events"
import { delimiter } from "node:path"
import { createInterface } from "node:readline"
import { promisify } from "node:util"

/** The user's environment, without the checkout's commands or any setting of Repodex's. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(REPODEX_|DATABASE_|GITHUB_|PROMETHEUS_|OTEL_|GIT_(DIR|INDEX|WORK)|(HOST|NODE|NODE_ENV|NODE_PATH)$)/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
}

/** Runs one of the host's commands to its end, and returns what it printed. */
export const run = (cwd: string, command: string, ...args: string[]) =>
  promisify(execFile)(command, args, { cwd, env, timeout: 300_000, maxBuffer: Infinity })

/** Starts `npx repodex serve` on a free port, and waits until it answers. */
export const serveInstalled = async (cwd: string, args: readonly string[], settings: object) => {
  // npx does not pass every signal on, so the server gets a process group that can be ended whole.
  const child = spawn("npx", ["--no", "repodex", "serve", ...args], {
    cwd,
    env: { ...env, PORT: "0", REPODEX_LOG_LEVEL: "warn", ...settings },
    detached: true,
  })
  let log = ""
  child.stderr.setEncoding("utf8").on("data", (text) => (log += text))
  const ended = once(child, "close")
  const stop = () => {
    process.kill(-child.pid, "SIGTERM")
    return ended
  }
  for await (const line of createInterface(child.stdout)) {
    const url = /(http:\S+)\/graphql/.exec(line)?.[1]
    if (url) return { url, stop, log: () => log }
  }
  await ended
  throw new Error(`The server ended without serving: ${log}`)
}
