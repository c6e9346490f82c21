import { crc32, deflateRawSync } from "node:zlib"

/** Little-endian numbers, each with its width in bytes. */
const fields = (...values: readonly (readonly [width: 2 | 4 | 8, value: number])[]): Buffer =>
  Buffer.concat(
    values.map(([width, value]) => {
      const bytes = Buffer.alloc(8)
      bytes.writeBigUInt64LE(BigInt(value))
      return bytes.subarray(0, width)
    }),
  )

/** The bytes of a ZIP64 archive under 4 GB. The tests' library takes quadratic time for so many files. */
// prettier-ignore
export function* zipChunks(files: Iterable<readonly [name: string, text: string]>): Generator<Buffer> {
  const directory: Buffer[] = []
  let offset = 0
  for (const [path, text] of files) {
    const [name, content] = [Buffer.from(path), Buffer.from(text)]
    const packed = deflateRawSync(content)
    const header = fields([2, 20], [2, 0], [2, 8], [4, 0], [4, crc32(content)], [4, packed.length], [4, content.length], [2, name.length], [2, 0])
    directory.push(Buffer.concat([fields([4, 0x02014b50], [2, 45]), header, fields([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]), name]))
    const entry = Buffer.concat([fields([4, 0x04034b50]), header, name, packed])
    offset += entry.length
    yield entry
  }
  const listing = Buffer.concat(directory)
  yield listing
  // The ZIP64 end record, its locator, and the classic end record, which only points to them.
  yield fields([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [4, 0], [4, 0], [8, directory.length], [8, directory.length], [8, listing.length], [8, offset])
  yield fields([4, 0x07064b50], [4, 0], [8, offset + listing.length], [4, 1])
  yield fields([4, 0x06054b50], [2, 0], [2, 0], [2, 0xffff], [2, 0xffff], [4, 0xffffffff], [4, 0xffffffff], [2, 0])
}
