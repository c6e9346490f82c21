// Rolldown's own command lists every chunk, whatever the log level. This is JavaScript so that
// it starts quickly, with no loader.
import { chmodSync } from "node:fs"
import { build } from "rolldown"
import { loadConfig } from "rolldown/config"

// One after the other, since the first empties the folder.
for (const options of await loadConfig("rolldown.config.ts")) await build(options)
// npm sets this only when it first links the command, and each build writes a new file.
chmodSync("dist/main.js", 0o755)
