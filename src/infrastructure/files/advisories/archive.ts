import { Effect, Stream } from "effect"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { LIMITS } from "../../../support/foreign-text/limits.ts"
import { readText } from "../file-text.ts"
import { type ZipEntry, zipEntries } from "../zip.ts"
import { FileChoice, isHidden } from "./file-choice.ts"
import { type Items, readRecords, readBytes, reportingFaults } from "./record-text.ts"

/** The records in the zip archive at `path`, which messages call `name`. */
export const readArchive = (name: string, path: string): Items =>
  Stream.suspend(() => {
    const choice = new FileChoice()
    return zipEntries(path).pipe(
      Stream.filter((entry) => !isHidden(entry.name) && choice.takes(entry.name)),
      Stream.flatMap((entry) => {
        const file = `${name}: ${entry.name}`
        return reportingFaults(file, readEntry(file, entry))
      }),
      Stream.concat(Stream.suspend(() => Stream.fromArray(choice.remarks(name)))),
    )
  })

const readEntry = (file: string, { name, size, content }: ZipEntry): Items => {
  if (size > LIMITS.archiveEntry.max) return Stream.fail(tooLarge())
  if (/\.zip$/i.test(name)) {
    return Stream.fail(
      new UnreadableFile({ message: "is an archive inside an archive. Unpack the outer one" }),
    )
  }
  return Stream.unwrap(
    Effect.map(content, (bytes) =>
      Buffer.isBuffer(bytes)
        ? readBytes(file, bytes, readBoundedText)
        : readRecords(file, readBoundedText(bytes)),
    ),
  )
}

/** An entry that is itself gzip unpacks to more than the archive says. */
const readBoundedText: typeof readText = (source) => {
  let length = 0
  return Stream.tap(readText(source), ({ text }) =>
    (length += text.length) > LIMITS.archiveEntry.max ? Effect.fail(tooLarge()) : Effect.void,
  )
}

const tooLarge = (): UnreadableFile => new UnreadableFile({ message: LIMITS.archiveEntry.message })
