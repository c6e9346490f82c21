import { execFile } from "node:child_process"
import { existsSync, mkdtempSync, rmSync, statfsSync } from "node:fs"
import { tmpdir } from "node:os"
import { join, resolve } from "node:path"
import { promisify } from "node:util"
import type { TestProject } from "vitest/node"
import { NODE_FLAGS } from "./node-flags.ts"
import { shrinkBuffers } from "./shrink-buffers.ts"

declare module "vitest" {
  interface ProvidedContext {
    /** Removed after the run. */
    scratch: string
    /** A migrated, empty embedded database. Copying it is much faster than creating one. */
    embeddedTemplate: string
  }
}

const run = promisify(execFile)

/** The databases have 100,000 files, and a disk takes long to write and to remove them. */
const keepTemporaryFilesInMemory = () => {
  const [folder, spareBytes] = ["/dev/shm", 8e9]
  if (process.env["TMPDIR"] !== undefined || !existsSync(folder)) return
  const { bavail, bsize } = statfsSync(folder)
  if (bavail * bsize >= spareBytes) process.env["TMPDIR"] = folder
}

/** Runs the built `repodex migrate` away from the checkout, whose `.env` it must not read. */
export const migrate = (scratch: string, env: Record<string, string>) =>
  run(process.execPath, [...NODE_FLAGS, resolve("dist/main.js"), "migrate"], { cwd: scratch, env })

export default async (project: TestProject) => {
  keepTemporaryFilesInMemory()
  await run(process.execPath, ["scripts/build.js"])
  const scratch = mkdtempSync(join(tmpdir(), "repodex-test-"))
  const tearDown = () => rmSync(scratch, { recursive: true, force: true })

  const embeddedTemplate = join(scratch, "template")
  try {
    await migrate(scratch, { REPODEX_DATA_DIR: embeddedTemplate })
  } catch (error) {
    tearDown()
    throw error
  }
  shrinkBuffers(embeddedTemplate)

  project.provide("scratch", scratch)
  project.provide("embeddedTemplate", embeddedTemplate)
  return tearDown
}
