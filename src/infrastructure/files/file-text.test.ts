import { gzipSync } from "node:zlib"
import { Effect, Stream } from "effect"
import { expect, it } from "vitest"
import { readFileText } from "./file-text.ts"
import { scratchFile } from "../../../test/support/databases.ts"

const read = (bytes: Buffer) =>
  Stream.mkString(Stream.map(readFileText(scratchFile("file", bytes)), ({ text }) => text)).pipe(
    Effect.catch(({ message }) => Effect.succeed({ error: message })),
    Effect.runPromise,
  )

const TEXT = "id,name\n1,café\n".repeat(10_000)
const PACKED = gzipSync(TEXT)

it.each([
  ["UTF-8", PACKED, TEXT],
  ["UTF-16 with a byte-order mark", gzipSync(Buffer.from(`\ufeff${TEXT}`, "utf16le")), TEXT],
  ["files that were joined", Buffer.concat([gzipSync("a"), gzipSync("b")]), "ab"],
  ["nothing", gzipSync(""), ""],
])("unpacks %s", async (_, bytes, text) => {
  expect(await read(bytes)).toBe(text)
})

it.each([
  [PACKED.subarray(0, -10), "is a gzip file that is cut off"],
  [Buffer.concat([PACKED.subarray(0, -8), Buffer.alloc(8)]), "is a damaged gzip file"],
  [gzipSync(PACKED), "is compressed twice. Unpack it"],
  [Buffer.from("28b52ffd0458", "hex"), "is compressed, but not with gzip. Unpack it"],
])("refuses what it cannot unpack (%#)", async (bytes, error) => {
  expect(await read(bytes)).toEqual({ error })
})
