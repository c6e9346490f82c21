import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import { join } from "node:path"
import { createInterface } from "node:readline"
import { fileURLToPath } from "node:url"
import { scratchDirectory } from "../../support/databases.ts"

const EXAMPLE = fileURLToPath(new URL("../../../examples/web", import.meta.url))
const VITE = join(EXAMPLE, "node_modules/vite/bin/vite.js")

/**
 * Serves the page as one bundle, which loads much faster than the development server's modules.
 * It is a development build, so that React and urql still warn.
 */
export const serveExample = async (api: string) => {
  const env = { ...process.env, NODE_ENV: "development", NO_COLOR: "1", VITE_GRAPHQL_URL: api }
  const options = { cwd: EXAMPLE, env }
  const outDir = ["--outDir", scratchDirectory()]
  execFileSync("npm", ["run", "--silent", "generate"], options)
  execFileSync(process.execPath, [VITE, "build", "--logLevel", "error", ...outDir], options)
  const child = spawn(process.execPath, [VITE, "preview", ...outDir], options)
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\S+/.exec(line)?.[0]
    if (url) return { url, api, stop: () => child.kill() }
  }
  throw new Error("Vite ended without printing its URL")
}

/** Runs what `npm run example` runs, and waits for the URLs that it prints. */
export const startExample = async () => {
  const child = spawn(process.execPath, [join(EXAMPLE, "start.js")], {
    env: { ...process.env, NODE_ENV: "development", REPODEX_URL: "" },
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
