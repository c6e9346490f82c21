// Rolldown's own command lists every chunk, whatever the log level. This is JavaScript because an
// install from git may run it on Node 20.
import { build } from "rolldown"
import { loadConfig } from "rolldown/config"

await build(await loadConfig("rolldown.config.ts"))
