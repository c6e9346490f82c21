// A local socket, never a network port: whoever may open it can also read the database's files.
import { createHash } from "node:crypto"
import { once } from "node:events"
import { chmod, readlink, realpath, rm, symlink } from "node:fs/promises"
import type { Server } from "node:net"
import { tmpdir } from "node:os"
import { basename, join } from "node:path"

const MAX_SOCKET_PATH_BYTES = 100

const isWindows = process.platform === "win32"

/**
 * Listens in `directory`. If that path is too long for a socket, listens in the temporary folder and
 * leaves a link, since a guest's temporary folder may be another.
 */
export const listenIn = async (directory: string, server: Server): Promise<void> => {
  const real = await realpath(directory)
  if (isWindows) {
    await once(server.listen(pipeFor(real)), "listening")
    return
  }

  const inside = join(real, "socket")
  const fits = Buffer.byteLength(inside) <= MAX_SOCKET_PATH_BYTES
  const path = fits ? inside : join(tmpdir(), aliasOf(real))
  for (const stale of [inside, path]) await rm(stale, { force: true })
  await once(server.listen(path), "listening")
  await chmod(path, 0o600)
  if (!fits) await symlink(path, inside)
}

/** Where the host of `directory` would listen. Rejects if there can be none. */
export const findSocket = async (directory: string): Promise<string> => {
  const real = await realpath(directory)
  if (isWindows) return pipeFor(real)

  const inside = join(real, "socket")
  const linked = await readlink(inside).catch(() => inside)
  if (linked === inside || basename(linked) === aliasOf(real)) return linked
  throw new Error("The link was copied from another directory, and leads to that one's host")
}

const aliasOf = (realPath: string): string =>
  `repodex-${createHash("sha256").update(realPath).digest("hex").slice(0, 24)}`

const pipeFor = (realPath: string): string => `\\\\.\\pipe\\${aliasOf(realPath)}`
