import { existsSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it, onTestFinished, vi } from "vitest"
import { scratchDirectory } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"
import { serve as serveBuilt, spawnRepodex } from "../support/repodex.ts"
import { shrinkBuffers } from "../support/shrink-buffers.ts"
import { startWriters } from "./writers.ts"

it("starts afresh, and loses no write, when the embedded database is killed during its first start and under writes", async () => {
  const env = { REPODEX_DATA_DIR: scratchDirectory() }
  /** Kills a start once it has made `path`, and leaves a file empty, as the worst moment would. */
  const killAt = async (path: string, emptied: string) => {
    const starting = spawnRepodex(["serve"], { ...env, PORT: "0" })
    await vi.waitUntil(() => existsSync(join(env.REPODEX_DATA_DIR, path)), {
      timeout: 30_000,
      interval: 5,
    })
    await starting.stop("SIGKILL")
    writeFileSync(join(env.REPODEX_DATA_DIR, emptied), "")
  }
  // First while the cluster is created, then once it has its name and is being migrated.
  await killAt("pgdata.new/base", "pgdata.new/PG_VERSION")
  await killAt("pgdata/postmaster.pid", "pgdata/postmaster.pid")

  shrinkBuffers(env.REPODEX_DATA_DIR)
  const servers = [await serveBuilt(env)]
  const writers = startWriters(servers)
  onTestFinished(writers.stop)
  for (const restart of [serveBuilt, serve]) {
    await writers.progress()
    await servers[0].stop("SIGKILL")
    servers[0] = await restart(env)
  }
  await writers.stop()

  expect([...writers.failures]).toEqual(["no answer"])
  await writers.expectNothingLost(servers[0])
})
