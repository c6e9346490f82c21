import { buffer } from "node:stream/consumers"
import { type EndOptions, ZipFile } from "yazl"

export type ZipContent = Iterable<readonly [name: string, content: string | Buffer]>

export interface ZipOptions {
  readonly compress?: boolean
  readonly forceZip64Format?: boolean
}

/** A zip archive of the files. With more than 65,535 it is ZIP64 in any case. */
export const zipOf = async (files: ZipContent, options: ZipOptions = {}): Promise<Buffer> => {
  const zip = new ZipFile()
  const bytes = buffer(zip.outputStream)
  let count = 0
  for (const [name, content] of files) {
    zip.addBuffer(Buffer.from(content), name, options)
    // Yazl starts to pack each file at once, and each takes a quarter of a MB until it is done.
    if (++count % 100 === 0) await new Promise((resolve) => setTimeout(resolve, 5))
  }
  zip.end({ forceZip64Format: options.forceZip64Format ?? false } as EndOptions)
  return bytes
}

/** An archive as OSV exports it, with one file for each record. */
export const archiveOf = (
  records: readonly { readonly id: string }[],
  options?: ZipOptions,
): Promise<Buffer> =>
  zipOf(
    records.map((record) => [`${record.id}.json`, JSON.stringify(record)] as const),
    options,
  )
