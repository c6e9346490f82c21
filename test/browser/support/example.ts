import { spawn } from "node:child_process"
import { once } from "node:events"
import { createInterface } from "node:readline"
import { fileURLToPath } from "node:url"
import type { Env } from "../../support/repodex.ts"

const START = fileURLToPath(new URL("../../../examples/web/start.js", import.meta.url))

/** Runs what `npm run example` runs, and waits for the URLs that it prints. */
export const startExample = async (env: Env = {}) => {
  const child = spawn(process.execPath, [START], {
    env: { ...process.env, NODE_ENV: "development", REPODEX_URL: "", ...env },
    stdio: ["ignore", "pipe", "inherit"],
  })
  const ended = once(child, "exit")
  const stop = () => {
    child.kill("SIGINT")
    return ended
  }
  for await (const line of createInterface(child.stdout)) {
    const [, url, api] = /is at (\S+) and uses (\S+)/.exec(line) ?? []
    if (url && api) return { url, api, stop }
  }
  throw new Error("The example ended without printing its URL")
}
