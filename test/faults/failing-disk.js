// Preloaded into a Repodex process, this gives the database's thread the disk that the file at
// DISK_STATE describes. Only root could mount a real one.
import fs from "node:fs"
import { syncBuiltinESMExports } from "node:module"
import process from "node:process"
import { isMainThread } from "node:worker_threads"

const { statfsSync, writeSync } = fs
const state = () => JSON.parse(fs.readFileSync(process.env.DISK_STATE, "utf8"))

if (!isMainThread) {
  Object.assign(fs, {
    statfsSync: (path) => ({ ...statfsSync(path), bsize: 2 ** 20, bavail: state().freeMegabytes }),
    writeSync: (...args) => {
      const { writeError: code } = state()
      if (code) throw Object.assign(new Error(code), { code })
      return writeSync(...args)
    },
  })
  syncBuiltinESMExports()
}
