import { Array, Layer, Stream } from "effect"
import { RepoFiles } from "../../../domain/catalog/repo-files.ts"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { readFileText } from "../file-text.ts"
import type { FileItem } from "./items.ts"
import { repoTextReader } from "./repo-text-reader.ts"

export const localRepoFiles: Layer.Layer<RepoFiles> = Layer.succeed(RepoFiles, {
  read: (path) =>
    Stream.suspend(() => {
      const reader = repoTextReader()
      return readFileText(path).pipe(
        Stream.map(reader.write),
        Stream.concat(Stream.sync(reader.end)),
        Stream.flatMap((items) => {
          const [read, [fault]] = Array.span(items, isReadable)
          const records = Stream.fromArray(read)
          return fault ? Stream.concat(records, Stream.fail(fault)) : records
        }),
      )
    }),
})

const isReadable = (item: FileItem): item is Exclude<FileItem, UnreadableFile> =>
  !(item instanceof UnreadableFile)
