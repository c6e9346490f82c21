import { type FileHandle, open } from "node:fs/promises"
import { Readable } from "node:stream"
import zlib from "node:zlib"
import { Effect, Stream } from "effect"
import yauzl, { type Entry, type ZipFile } from "yauzl"
import { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import { messageOf } from "../../support/startup-failed.ts"
import { toUnreadableFile } from "./file-text.ts"

export interface ZipEntry {
  /** With `/` between folders. It comes from the archive, and is no path to write to. */
  readonly name: string
  /** Unpacked, in bytes. An entry that turns out larger fails to be read. */
  readonly size: number
  /** A small entry whole, and a large one in pieces. */
  readonly content: Effect.Effect<Buffer | AsyncIterable<Buffer>, UnreadableFile>
}

/** Matches the first bytes, in hex, of an archive with entries or without. */
export const ZIP_SIGNATURE = /^504b(0304|0506)/

/** The files in a zip archive, ZIP64 included. Each must be read before the stream ends. */
export const zipEntries = (path: string): Stream.Stream<ZipEntry, UnreadableFile> =>
  Stream.unwrap(
    Effect.gen(function* () {
      const file = yield* Effect.acquireRelease(
        Effect.tryPromise({ try: () => open(path), catch: toUnreadableFile }),
        (opened) => Effect.promise(() => opened.close()),
      )
      return Stream.fromAsyncIterable(
        entriesOf(file),
        damaged("is no zip archive, or a damaged one"),
      )
    }),
  )

const damaged =
  (problem: string) =>
  (thrown: unknown): UnreadableFile =>
    new UnreadableFile({ message: `${problem} (${messageOf(thrown)})` })

const cannotUnpack = damaged("cannot be unpacked")

async function* entriesOf(file: FileHandle): AsyncGenerator<ZipEntry> {
  const reader = new BlockReader(file)
  // Yauzl's own decoding of names would end the whole archive at one that starts with `/` or `..`.
  const zip = await yauzl.fromRandomAccessReaderPromise(reader, (await file.stat()).size, {
    autoClose: false,
    decodeStrings: false,
  })
  for await (const entry of zip.eachEntry()) {
    const name = entry.fileNameRaw.toString().replaceAll("\\", "/")
    if (name.endsWith("/")) continue
    const content = Effect.tryPromise({
      try: () => unpack(zip, reader, entry),
      catch: cannotUnpack,
    })
    yield { name, size: entry.uncompressedSize, content }
  }
}

const BLOCK_BYTES = 2 ** 18
const STORED = 0

/** Setting up a stream takes several times as long as unpacking a small entry at once. */
const unpack = async (
  zip: ZipFile,
  reader: BlockReader,
  entry: Entry,
): Promise<Buffer | AsyncIterable<Buffer>> => {
  const { compressedSize, uncompressedSize } = entry
  if (!entry.canDecodeFileData()) throw new Error("it is encrypted, or not packed with deflate")
  if (Math.max(compressedSize, uncompressedSize) > BLOCK_BYTES)
    return checked(entry, await zip.openReadStreamPromise(entry))

  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true })
  const packed = await reader.bytesAt(fileDataStart, compressedSize)
  const size = Math.max(uncompressedSize + 1, 64)
  const bytes =
    entry.compressionMethod === STORED
      ? packed
      : zlib.inflateRawSync(packed, { maxOutputLength: size, chunkSize: size })
  requireChecksum(entry, crc32?.(bytes))
  return bytes
}

/** Yauzl checks no checksum, and damaged data may well unpack. Node has this from 20.15 on. */
const { crc32 }: Partial<typeof zlib> = zlib

const requireChecksum = (entry: Entry, found: number | undefined): void => {
  if (found !== undefined && found !== entry.crc32) throw new Error("its checksum is wrong")
}

async function* checked(entry: Entry, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let checksum: number | undefined = 0
  try {
    for await (const chunk of chunks) {
      checksum = crc32?.(chunk, checksum)
      yield chunk
    }
    requireChecksum(entry, checksum)
  } catch (thrown) {
    throw cannotUnpack(thrown)
  }
}

/** Serves yauzl's many small reads from two blocks: one of the directory, and one of the entries. */
class BlockReader extends yauzl.RandomAccessReader {
  readonly #file: FileHandle
  /** The one that was used last comes first. */
  #blocks: { readonly start: number; readonly bytes: Buffer }[] = []

  constructor(file: FileHandle) {
    super()
    this.#file = file
  }

  async bytesAt(position: number, length: number): Promise<Buffer> {
    let block = this.#blocks.find(
      ({ start, bytes }) => position >= start && position + length <= start + bytes.length,
    )
    if (block === undefined) {
      const buffer = Buffer.allocUnsafe(Math.max(length, BLOCK_BYTES))
      const { bytesRead } = await this.#file.read(buffer, 0, buffer.length, position)
      if (bytesRead < length) throw new Error("the file is cut off")
      block = { start: position, bytes: buffer.subarray(0, bytesRead) }
    }
    if (block !== this.#blocks[0]) this.#blocks = [block, ...this.#blocks.slice(0, 1)]
    return block.bytes.subarray(position - block.start, position - block.start + length)
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    callback: (error: Error | null, bytesRead?: number) => void,
  ): void {
    this.bytesAt(position, length)
      .then((bytes) => callback(null, bytes.copy(buffer, offset)))
      .catch(callback)
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.#range(start, end), { objectMode: false })
  }

  async *#range(start: number, end: number): AsyncGenerator<Buffer> {
    for (let at = start; at < end; at += BLOCK_BYTES) {
      yield await this.bytesAt(at, Math.min(BLOCK_BYTES, end - at))
    }
  }
}
