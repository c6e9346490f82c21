// Serves the page, against REPODEX_URL or else a demo server that lives as long as this process.
import { execSync, spawn } from "node:child_process"
import { existsSync } from "node:fs"
import { join } from "node:path"
import { createInterface } from "node:readline"

const example = import.meta.dirname
const project = join(example, "../..")

if (!existsSync(join(example, "node_modules/.package-lock.json"))) {
  console.log("Installing the example's packages")
  npm("ci --include=dev --no-audit --no-fund --loglevel=error", example)
}
npm("run --silent generate", example)

const api = process.env.REPODEX_URL
  ? process.env.REPODEX_URL.replace(/(\/graphql)?\/?$/, "/graphql")
  : await startDemo()
process.env.VITE_GRAPHQL_URL = api

const { createServer } = await import("vite")
const vite = await createServer({ root: example, clearScreen: false })
await vite.listen()
console.log(`The example is at ${vite.resolvedUrls.local[0]} and uses ${api}`)

/** Resolves to the demo's GraphQL URL. When either process ends, so does the other. */
function startDemo() {
  npm("run --silent build", project)
  const demo = spawn(process.execPath, ["dist/main.js", "serve", "--demo"], {
    cwd: project,
    env: { ...process.env, PORT: "0", REPODEX_LOG_LEVEL: "warn" },
    stdio: ["ignore", "pipe", "inherit"],
  })
  demo.on("exit", (status) => process.exit(status ?? 1))
  for (const event of ["SIGINT", "SIGTERM", "exit"]) {
    process.on(event, () => demo.killed || demo.kill())
  }
  return new Promise((resolve) => {
    createInterface(demo.stdout).on("line", (line) => {
      const url = /http:\S+\/graphql/.exec(line)
      if (url) resolve(url[0])
    })
  })
}

function npm(command, cwd) {
  execSync(`npm ${command}`, { cwd, stdio: "inherit" })
}
