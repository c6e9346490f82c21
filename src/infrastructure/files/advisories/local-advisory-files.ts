import type { BigIntStats } from "node:fs"
import { readdir, readFile, stat } from "node:fs/promises"
import { join } from "node:path"
import { Effect, Layer, Stream } from "effect"
import { AdvisoryFiles, type AdvisoryItem } from "../../../domain/advisories/advisory-files.ts"
import type { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { openFile, peek, readText, toUnreadableFile } from "../file-text.ts"
import { saveTemporarily } from "../temporary-file.ts"
import { ZIP_SIGNATURE } from "../zip.ts"
import { readArchive } from "./archive.ts"
import { FileChoice, isHidden } from "./file-choice.ts"
import { type Items, readRecords, readBytes, reportingFaults } from "./record-text.ts"
import { withWholeEcosystems } from "./whole-archive.ts"

const STANDARD_INPUT = "standard input"
const SMALL_FILE_BYTES = 2 ** 18

export const localAdvisoryFiles: Layer.Layer<AdvisoryFiles> = Layer.succeed(AdvisoryFiles, {
  read: (path) =>
    path === "-"
      ? reportingFaults(STANDARD_INPUT, readLargeFile(STANDARD_INPUT, path, { isPipe: true }))
      : withStats(path, (stats) =>
          stats.isDirectory() ? readFolder(path, stats) : readAnyFile(path, stats),
        ),
})

const attempt = <A>(work: () => Promise<A>): Effect.Effect<A, UnreadableFile> =>
  Effect.tryPromise({ try: work, catch: toUnreadableFile })

const withStats = (
  path: string,
  read: (stats: BigIntStats) => Items,
): Stream.Stream<AdvisoryItem> =>
  reportingFaults(
    path,
    Stream.unwrap(
      Effect.map(
        attempt(() => stat(path, { bigint: true })),
        read,
      ),
    ),
  )

/** Follows symbolic links, and enters each folder once. */
const readFolder = (root: string, rootStats: BigIntStats): Items => {
  const choice = new FileChoice()
  const entered = new Set<string>()

  const walk = (path: string, stats: BigIntStats): Items => {
    if (!stats.isDirectory())
      return choice.takes(path) && stats.isFile() ? readAnyFile(path, stats) : Stream.empty
    const identity = `${stats.dev} ${stats.ino}`
    if (entered.has(identity)) return Stream.empty
    entered.add(identity)
    const names = attempt(async () =>
      (await readdir(path)).filter((name) => !isHidden(name)).sort(),
    )
    return Stream.flatMap(Stream.fromIterableEffect(names), (name) => {
      const inner = join(path, name)
      return withStats(inner, (innerStats) => walk(inner, innerStats))
    })
  }
  return Stream.concat(
    walk(root, rootStats),
    Stream.suspend(() => Stream.fromArray(choice.remarks(root))),
  )
}

const readAnyFile = (path: string, stats: BigIntStats): Items => {
  if (!stats.isFile() || stats.size > SMALL_FILE_BYTES)
    return readLargeFile(path, path, { isPipe: !stats.isFile() })
  return Stream.unwrap(
    Effect.map(
      attempt(() => readFile(path)),
      (bytes) =>
        ZIP_SIGNATURE.test(bytes.toString("hex", 0, 4))
          ? withWholeEcosystems(path, readArchive(path, path))
          : readBytes(path, bytes),
    ),
  )
}

const readLargeFile = (name: string, path: string, { isPipe }: { isPipe: boolean }): Items =>
  Stream.unwrap(
    Effect.gen(function* () {
      const source = yield* openFile(path)
      const { signature, chunks } = yield* attempt(() => peek(source))
      if (!ZIP_SIGNATURE.test(signature)) return readRecords(name, readText(chunks))
      // An archive's directory is at its end, so it cannot be read from a pipe.
      return withWholeEcosystems(
        name,
        readArchive(name, isPipe ? yield* saveTemporarily(chunks) : path),
      )
    }),
  )
