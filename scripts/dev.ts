// Builds and serves, and does so again when a source changes. Arguments go to `repodex serve`.
import { type ChildProcess, spawn, spawnSync } from "node:child_process"
import { once } from "node:events"
import { watch } from "node:fs"
import { setTimeout } from "node:timers/promises"
import { globSync } from "tinyglobby"

/** One save in an editor is often several events. */
const SETTLE_MILLIS = 100

const main = async (): Promise<void> => {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit())
  for (;;) {
    const changed = nextChange()
    generateResolverTypes()
    const server = build() ? serve() : undefined
    const ended = server && once(server, "exit")
    const stopServer = (): void => void server?.kill()
    process.once("exit", stopServer)

    const file = await changed
    console.log(`Restarting: ${file} changed`)
    stopServer()
    await Promise.all([ended, setTimeout(SETTLE_MILLIS)])
    process.off("exit", stopServer)
  }
}

/** Whether the build succeeded. If not, it has printed why. */
const build = (): boolean =>
  spawnSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" }).status === 0

const serve = (): ChildProcess =>
  spawn(process.execPath, ["dist/main.js", "serve", ...process.argv.slice(2)], { stdio: "inherit" })

/** On Linux, `node --watch` and recursive watching lose a file once an editor has replaced it. */
const nextChange = (): Promise<string> =>
  new Promise((resolve) => {
    const folders = globSync(["schema", "src"], { onlyDirectories: true, ignore: "**/generated" })
    const watchers = folders.map((folder) =>
      watch(folder, (_event, file) => {
        if (!file || !/\.(ts|graphqls)$/.test(file)) return
        for (const watcher of watchers) watcher.close()
        resolve(file)
      }),
    )
  })

/** The server does not wait, since it needs no types to run. A broken schema stops its start, too. */
const generateResolverTypes = (): void => {
  spawn("graphql-codegen --config codegen.ts --silent", { shell: true, stdio: "inherit" })
}

await main()
