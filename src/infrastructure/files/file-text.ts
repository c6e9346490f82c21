import { isUtf8 } from "node:buffer"
import { createReadStream } from "node:fs"
import { Effect, Option, Predicate, Stream } from "effect"
import iconv from "iconv-lite"
import { UnreadableFile } from "../../domain/shared/unreadable-file.ts"
import { messageOf } from "../../support/startup-failed.ts"

export interface TextChunk {
  readonly text: string
  /** Some bytes were not UTF-8 and were taken for Windows-1252, which no file declares. */
  readonly isGuessed: boolean
}

/** Stands in for bytes in an unknown encoding. No valid text has it: it is half a surrogate pair. */
export const UNDECODABLE = "\ud800?"

/** The text of the file at `path`, or of standard input for `-`, without its byte-order mark. */
export const readText = (path: string): Stream.Stream<TextChunk, UnreadableFile> =>
  Stream.unwrap(
    Effect.map(
      Effect.acquireRelease(
        Effect.sync(() => (path === "-" ? process.stdin : createReadStream(path))),
        (source) => Effect.sync(() => source.destroy()),
      ),
      // Not `fromAsyncIterable`, whose clean-up would wait for a silent pipe to speak.
      (source) => Stream.paginate(decode(source), pullChunk),
    ),
  )

const pullChunk = (
  chunks: AsyncIterator<TextChunk>,
): Effect.Effect<[TextChunk[], Option.Option<AsyncIterator<TextChunk>>], UnreadableFile> =>
  Effect.map(Effect.tryPromise({ try: () => chunks.next(), catch: explain }), (next) =>
    next.done ? [[], Option.none()] : [[next.value], Option.some(chunks)],
  )

interface Decoder {
  write(bytes: Buffer): TextChunk
  end(): TextChunk
}

const SIGNATURE_BYTES = 8

async function* decode(source: AsyncIterable<Buffer>): AsyncGenerator<TextChunk> {
  let start = Buffer.alloc(0)
  let decoder: Decoder | undefined
  for await (const bytes of source) {
    if (decoder) {
      yield decoder.write(bytes)
    } else if ((start = Buffer.concat([start, bytes])).length >= SIGNATURE_BYTES) {
      decoder = decoderFor(start)
      yield withoutMark(decoder.write(start))
    }
  }
  if (!decoder) {
    decoder = decoderFor(start)
    yield withoutMark(decoder.write(start))
  }
  yield decoder.end()
}

const withoutMark = (chunk: TextChunk): TextChunk => ({
  ...chunk,
  text: chunk.text.replace(/^\ufeff+/, ""),
})

/** By the first bytes, in hex: a byte-order mark, or the zeros that pad ASCII characters. */
const WIDE_ENCODINGS = [
  ["utf-32le", /^(fffe|..00)0000/],
  ["utf-32be", /^0000(feff|00)/],
  ["utf-16le", /^(fffe|..00..00)/],
  ["utf-16be", /^(feff|00..00)/],
] as const

const BINARY_FORMATS = [
  [/^(504b0304|d0cf11e0)/, "is a workbook or a ZIP archive. Save it as CSV, or unpack it"],
  [/^1f8b/, "is compressed. Unpack it, or pipe it in through gunzip -c"],
] as const

const decoderFor = (start: Buffer): Decoder => {
  const signature = start.toString("hex", 0, SIGNATURE_BYTES)
  const [, refusal] = BINARY_FORMATS.find(([pattern]) => pattern.test(signature)) ?? []
  if (refusal) throw new UnreadableFile({ message: refusal })

  const [encoding] = WIDE_ENCODINGS.find(([, pattern]) => pattern.test(signature)) ?? []
  if (!encoding) return narrowDecoder()
  const decoder = iconv.getDecoder(encoding)
  return {
    write: (bytes) => ({ text: decoder.write(bytes), isGuessed: false }),
    end: () => ({ text: decoder.end() ?? "", isGuessed: false }),
  }
}

const narrowDecoder = (): Decoder => {
  let held: Buffer = Buffer.alloc(0)
  return {
    write: (next) => {
      const bytes = held.length === 0 ? next : Buffer.concat([held, next])
      const end = startOfOpenCharacter(bytes)
      held = bytes.subarray(end)
      return decodeNarrow(bytes.subarray(0, end))
    },
    end: () => decodeNarrow(held),
  }
}

/** Where a UTF-8 character starts that may go on in the next chunk, or else the length. */
const startOfOpenCharacter = (bytes: Buffer): number => {
  const tail = bytes.toString("latin1", Math.max(0, bytes.length - 3))
  return bytes.length - (/[\xc2-\xf4][\x80-\xbf]*$/.exec(tail)?.[0].length ?? 0)
}

/** Western text has few non-ASCII characters in a row. Cyrillic and East Asian text has many. */
const MAX_WESTERN_RUN = 4

/** Decides for each run of non-ASCII bytes, so that a stray byte spoils nothing around it. */
const decodeNarrow = (bytes: Buffer): TextChunk => {
  if (isUtf8(bytes)) return { text: bytes.toString(), isGuessed: false }
  const text = bytes.toString("latin1").replace(/[\x80-\xff]+/g, (characters) => {
    const run = Buffer.from(characters, "latin1")
    if (isUtf8(run)) return run.toString()
    return run.length > MAX_WESTERN_RUN ? UNDECODABLE : iconv.decode(run, "windows-1252")
  })
  return { text, isGuessed: true }
}

const SYSTEM_FAULTS = new Map<unknown, string>([
  ["ENOENT", "no such file"],
  ["EISDIR", "is a directory. Name the files in it"],
  ["EACCES", "permission denied"],
])

const explain = (thrown: unknown): UnreadableFile => {
  const known = Predicate.hasProperty(thrown, "code") ? SYSTEM_FAULTS.get(thrown.code) : undefined
  return new UnreadableFile({ message: known ?? messageOf(thrown) })
}
