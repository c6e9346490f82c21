// Serves from the sources, and restarts on a change to them. Arguments go to `repodex serve`.
import { spawn } from "node:child_process"
import { once } from "node:events"
import { globSync, watch } from "node:fs"
import { setTimeout } from "node:timers/promises"

/** One save in an editor is often several events. */
const SETTLE_MILLIS = 100

const main = async (): Promise<void> => {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit())
  for (;;) {
    const changed = nextChange()
    generateResolverTypes()
    const server = spawn(process.execPath, ["src/main.ts", "serve", ...process.argv.slice(2)], {
      stdio: "inherit",
    })
    const ended = once(server, "exit")
    const stopServer = (): boolean => server.kill()
    process.once("exit", stopServer)

    const file = await changed
    console.log(`Restarting: ${file} changed`)
    stopServer()
    await Promise.all([ended, setTimeout(SETTLE_MILLIS)])
    process.off("exit", stopServer)
  }
}

/** On Linux, `node --watch` and recursive watching lose a file once an editor has replaced it. */
const nextChange = (): Promise<string> =>
  new Promise((resolve) => {
    const folders = globSync(["schema/**/", "src/**/"], { exclude: ["**/generated"] })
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
