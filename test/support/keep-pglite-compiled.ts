// V8 shares a module's machine code among the threads of a process for as long as one of them holds
// the module. Without this, each embedded database that a worker opens would compile PGlite anew.
import { readFileSync } from "node:fs"
import { createRequire } from "node:module"

globalThis.compiledPglite ??= new WebAssembly.Module(
  readFileSync(createRequire(import.meta.url).resolve("@electric-sql/pglite/pglite.wasm")),
)
