import { appendFileSync } from "node:fs"
import { join } from "node:path"

/** PGlite clears all of its buffers at each start, which with 128 MB is a third of the start. */
export const shrinkBuffers = (dataDirectory: string) =>
  appendFileSync(join(dataDirectory, "pgdata/postgresql.conf"), "shared_buffers = 16MB\n")
