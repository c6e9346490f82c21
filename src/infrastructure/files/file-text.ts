import { isUtf8 } from "node:buffer"
import { createReadStream } from "node:fs"
import { pipeline } from "node:stream"
import { createGunzip } from "node:zlib"
import { Effect, Option, Predicate, type Scope, Stream } from "effect"
import iconv from "iconv-lite"
import { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import { StandardStreams } from "../../support/standard-streams.ts"
import { messageOf } from "../../support/startup-failed.ts"
import { UNDECODABLE } from "../../support/undecodable.ts"

export interface TextChunk {
  readonly text: string
  /** Set on the first chunk that was not UTF-8 and was taken for Windows-1252. */
  readonly warning?: string
}

/**
 * The text of the file at `path`, or of standard input for `-`, without its byte-order mark.
 * A gzip file is unpacked as it is read.
 */
export const readFileText = (path: string): Stream.Stream<TextChunk, UnreadableFile> =>
  Stream.unwrap(Effect.map(openFile(path), readText))

/** The bytes of the file at `path`, or of standard input for `-`. Reading them may throw. */
export const openFile = (path: string): Effect.Effect<AsyncIterable<Buffer>, never, Scope.Scope> =>
  Effect.acquireRelease(
    StandardStreams.useSync((streams) => (path === "-" ? streams.stdin : createReadStream(path))),
    (source) => Effect.sync(() => source.destroy()),
  )

/** Like `readFileText`, for bytes from anywhere. Whoever opened the source closes it. */
export const readText = (source: AsyncIterable<Buffer>): Stream.Stream<TextChunk, UnreadableFile> =>
  // Not `fromAsyncIterable`, whose clean-up would wait for a silent pipe to speak.
  Stream.paginate(decode(source), pullChunk)

const pullChunk = (
  chunks: AsyncIterator<TextChunk>,
): Effect.Effect<[TextChunk[], Option.Option<AsyncIterator<TextChunk>>], UnreadableFile> =>
  Effect.map(Effect.tryPromise({ try: () => chunks.next(), catch: toUnreadableFile }), (next) =>
    next.done ? [[], Option.none()] : [[next.value], Option.some(chunks)],
  )

interface Decoder {
  write(bytes: Buffer): TextChunk
  end(): TextChunk
}

const SIGNATURE_BYTES = 8

const GZIP = /^1f8b/

async function* decode(source: AsyncIterable<Buffer>): AsyncGenerator<TextChunk> {
  const file = await peek(source)
  const { signature, chunks } = GZIP.test(file.signature) ? await peek(gunzip(file.chunks)) : file
  const decoder = decoderFor(signature)
  let isFirst = true
  for await (const bytes of chunks) {
    yield isFirst ? withoutBom(decoder.write(bytes)) : decoder.write(bytes)
    isFirst = false
  }
  yield decoder.end()
}

export interface Peeked {
  /** The first bytes, in hex. */
  readonly signature: string
  /** All the bytes. The first chunk holds the whole signature. */
  readonly chunks: AsyncIterable<Buffer>
}

export const peek = async (source: AsyncIterable<Buffer>): Promise<Peeked> => {
  const rest = source[Symbol.asyncIterator]()
  let start = Buffer.alloc(0)
  while (start.length < SIGNATURE_BYTES) {
    const next = await rest.next()
    if (next.done) break
    start = Buffer.concat([start, next.value])
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    yield start
    yield* { [Symbol.asyncIterator]: () => rest }
  }
  return { signature: start.toString("hex", 0, SIGNATURE_BYTES), chunks: chunks() }
}

/** The callback has nothing to do, since a fault of either stream reaches whoever reads the result. */
const gunzip = (packed: AsyncIterable<Buffer>): AsyncIterable<Buffer> =>
  pipeline(packed, createGunzip(), () => undefined)

const withoutBom = (chunk: TextChunk): TextChunk => ({
  ...chunk,
  text: chunk.text.replace(/^\ufeff+/, ""),
})

/** A wide encoding shows in the first bytes, in hex: a byte-order mark, or the zeros that pad ASCII characters. */
const WIDE_ENCODINGS = [
  ["utf-32le", /^(fffe|..00)0000/],
  ["utf-32be", /^0000(feff|00)/],
  ["utf-16le", /^(fffe|..00..00)/],
  ["utf-16be", /^(feff|00..00)/],
] as const

const BINARY_FORMATS = [
  [/^(504b0304|d0cf11e0)/, "is a workbook or a ZIP archive. Save it as CSV, or unpack it"],
  [GZIP, "is compressed twice. Unpack it"],
  [/^(425a683.314159|fd377a585a00|28b52ffd)/, "is compressed, but not with gzip. Unpack it"],
] as const

const decoderFor = (signature: string): Decoder => {
  const [, refusal] = BINARY_FORMATS.find(([pattern]) => pattern.test(signature)) ?? []
  if (refusal) throw new UnreadableFile({ message: refusal })

  const [encoding] = WIDE_ENCODINGS.find(([, pattern]) => pattern.test(signature)) ?? []
  if (!encoding) return narrowDecoder()
  const decoder = iconv.getDecoder(encoding)
  return {
    write: (bytes) => ({ text: decoder.write(bytes) }),
    end: () => ({ text: decoder.end() ?? "" }),
  }
}

const GUESSED_ENCODING =
  "is not UTF-8 and was read as Windows-1252. If its letters come out wrong, save it as UTF-8"

const narrowDecoder = (): Decoder => {
  let held: Buffer = Buffer.alloc(0)
  let hasWarned = false
  const toChunk = (bytes: Buffer): TextChunk => {
    if (isUtf8(bytes)) return { text: bytes.toString() }
    const warning = hasWarned ? undefined : GUESSED_ENCODING
    hasWarned = true
    return { text: decodeMixed(bytes), warning }
  }
  return {
    write: (next) => {
      const bytes = held.length === 0 ? next : Buffer.concat([held, next])
      const end = startOfOpenCharacter(bytes)
      held = bytes.subarray(end)
      return toChunk(bytes.subarray(0, end))
    },
    end: () => toChunk(held),
  }
}

/** Where a UTF-8 character starts that may go on in the next chunk, or else the length. */
const startOfOpenCharacter = (bytes: Buffer): number => {
  const tail = bytes.toString("latin1", Math.max(0, bytes.length - 3))
  return bytes.length - (/[\xc2-\xf4][\x80-\xbf]*$/.exec(tail)?.[0].length ?? 0)
}

/** Western text has few non-ASCII characters in a row. Cyrillic and East Asian text has many. */
const MAX_WESTERN_RUN = 4

/** Picks the encoding for each run of non-ASCII bytes, so that a stray byte spoils nothing around it. */
const decodeMixed = (bytes: Buffer): string =>
  bytes.toString("latin1").replace(/[\x80-\xff]+/g, (characters) => {
    const run = Buffer.from(characters, "latin1")
    if (isUtf8(run)) return run.toString()
    return run.length > MAX_WESTERN_RUN ? UNDECODABLE : iconv.decode(run, "windows-1252")
  })

const SYSTEM_ERRORS = new Map<unknown, string>([
  ["ENOENT", "no such file"],
  ["EISDIR", "is a directory. Name the files in it"],
  ["EACCES", "permission denied"],
  ["Z_BUF_ERROR", "is a gzip file that is cut off"],
  ["Z_DATA_ERROR", "is a damaged gzip file"],
])

export const toUnreadableFile = (thrown: unknown): UnreadableFile => {
  const known = Predicate.hasProperty(thrown, "code") ? SYSTEM_ERRORS.get(thrown.code) : undefined
  return new UnreadableFile({ message: known ?? messageOf(thrown) })
}
