import { execFileSync } from "node:child_process"
import { statSync } from "node:fs"
import { packagePath } from "../../src/support/package-files.ts"

export const peerPath = (file: string): string => packagePath("bench", "peers", file)

/** Installs the peers, unless that was done since their lock file last changed. */
export const installPeers = (): void => {
  const changedAt = (file: string): number =>
    statSync(peerPath(file), { throwIfNoEntry: false })?.mtimeMs ?? 0
  if (changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json")) return
  execFileSync("npm", ["ci", "--no-audit", "--no-fund"], {
    cwd: peerPath("."),
    stdio: ["ignore", 2, 2],
  })
}
