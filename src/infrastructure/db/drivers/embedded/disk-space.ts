import { statfsSync } from "node:fs"
import { dirname } from "node:path"
import type { Failure } from "./session.ts"

/** The size of one log file. PostgreSQL dies when it cannot create the next. */
export const MEGABYTES_TO_WRITE = 16

export const MEGABYTES_TO_CREATE = 40 + MEGABYTES_TO_WRITE

/** PostgreSQL's `disk_full` if less than `megabytes` is free beside the cluster. Memory has room. */
export const diskShortage = (
  cluster: string | undefined,
  megabytes: number,
): Failure | undefined => {
  if (cluster === undefined) return undefined
  if (freeBytes(dirname(cluster)) >= megabytes * 1024 * 1024) return undefined
  const message = `the disk is full: REPODEX_DATA_DIR needs ${megabytes} MB of free space`
  return { error: { message, code: "53100" } }
}

/** Some network and user-space file systems cannot tell, which must not stop all writes. */
const freeBytes = (directory: string): number => {
  try {
    const { blocks, bavail, bsize } = statfsSync(directory)
    return blocks === 0 ? Infinity : bavail * bsize
  } catch {
    return Infinity
  }
}
