import { execFile, spawn } from "node:child_process"
import { once } from "node:events"
import { delimiter } from "node:path"
import { createInterface } from "node:readline"
import { promisify } from "node:util"

/**
 * The user's environment, without the checkout's commands or any setting of Repodex's. `HOST_PATH`
 * is the `PATH` before `.ci/run` put a newer Node on it.
 */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(REPODEX_|DATABASE_|OTEL_|GIT_(DIR|INDEX|WORK)|(HOST|NODE|NODE_ENV|NODE_PATH)$)/.test(
          name,
        ),
    ),
  ),
  PATH: (process.env.HOST_PATH ?? process.env.PATH)
    .split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
}

/** Runs one of the host's commands to its end, and returns what it printed. */
export const run = async (cwd: string, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd, env, timeout: 300_000 })).stdout

/** Starts `npx repodex serve` on a free port, and waits until it answers. */
export const serveInstalled = async (cwd: string) => {
  // npx does not pass every signal on, so the server gets a process group that can be ended whole.
  const child = spawn("npx", ["--no", "repodex", "serve"], {
    cwd,
    env: { ...env, PORT: "0", REPODEX_LOG_LEVEL: "warn" },
    stdio: ["ignore", "pipe", "inherit"],
    detached: true,
  })
  const ended = once(child, "close")
  const stop = () => {
    process.kill(-child.pid, "SIGTERM")
    return ended
  }
  for await (const line of createInterface(child.stdout)) {
    const url = /(http:\S+)\/graphql/.exec(line)?.[1]
    if (url) return { url, stop }
  }
  throw new Error("The server ended without serving")
}
