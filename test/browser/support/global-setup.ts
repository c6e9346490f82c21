import { execFileSync } from "node:child_process"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import type { TestProject } from "vitest/node"

export default (project: TestProject) => {
  execFileSync("npm", ["run", "--silent", "build"])
  const scratch = mkdtempSync(join(tmpdir(), "repodex-browser-"))
  project.provide("scratch", scratch)
  return () => rmSync(scratch, { recursive: true, force: true })
}
