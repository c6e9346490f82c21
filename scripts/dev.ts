// Serves from the sources, and restarts on a change to them. Arguments go to `repodex serve`.
import { spawn, spawnSync } from "node:child_process"
import { watch } from "node:fs"

/** One save in an editor is often several events. */
const SETTLE_MILLIS = 100

const generateResolverTypes = (): void => {
  spawnSync("graphql-codegen --config codegen.ts --errors-only", { shell: true, stdio: "inherit" })
}

const regeneration = setTimeout(generateResolverTypes, SETTLE_MILLIS).unref()
watch("schema", { persistent: false }, () => regeneration.refresh())

const watchFlags = ["--watch-path=src", "--watch-path=schema", "--watch-preserve-output"]
const serve = ["src/main.ts", "serve", ...process.argv.slice(2)]
const server = spawn(process.execPath, [...watchFlags, ...serve], { stdio: "inherit" })
server.on("exit", (status) => (process.exitCode = status ?? 1))
for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => server.kill(signal))
