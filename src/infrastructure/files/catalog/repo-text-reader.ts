import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import type { TextChunk } from "../file-text.ts"
import { TextWindow } from "../text-window.ts"
import type { FileItem, FormatReader } from "./items.ts"
import { jsonReader } from "./json-reader.ts"
import { rowNumberDetector } from "./row-numbers.ts"
import { findHeader, tableReader } from "./table-reader.ts"

export interface RepoTextReader {
  readonly write: (chunk: TextChunk) => FileItem[]
  readonly end: () => FileItem[]
}

/** How much of a file is read to detect its format, its header and its order of day and month. */
const HEAD_LENGTH = 2 ** 18

/** Turns the text of one file into records, in whichever format the text turns out to be. */
export const repoTextReader = (): RepoTextReader => {
  const window = new TextWindow("repoRecord")
  const markRowNumbers = rowNumberDetector()
  let read: FormatReader | undefined

  return {
    write: ({ text, warning }) => {
      window.text += text
      if (window.text.length >= HEAD_LENGTH) read ??= readerFor(window)
      const items = read?.() ?? []
      if (warning) items.unshift({ note: warning })
      return markRowNumbers(items, false)
    },
    end: () => {
      window.isFinal = true
      // Old DOS tools end a file with Ctrl-Z.
      if (window.text.endsWith("\x1a")) window.text = window.text.slice(0, -1)
      // A command that failed leaves such a file behind.
      if (read === undefined && window.text.trim() === "") return [{ note: "is empty" }]
      return markRowNumbers((read ?? readerFor(window))(), true)
    },
  }
}

const STARTS_AS_JSON = /^\s*(\{|\[\s*([{["\]]|null\b|$)|$)/
const HAS_JSON_LINE = /^(\{\s*"|\[\s*\{)/m

const readerFor = (window: TextWindow): FormatReader => {
  if (STARTS_AS_JSON.test(window.text)) return jsonReader(window)
  const header = findHeader(window.text)
  if (header) return tableReader(window, header)
  if (HAS_JSON_LINE.test(window.text)) return jsonReader(window)

  const start = JSON.stringify(/[^\r\n]{0,80}/.exec(window.text.trimStart())?.[0])
  const message =
    "is neither JSON with repos nor a table with a header that has a column such as " +
    `id, full_name, name or url. It starts with ${start}`
  return () => [new UnreadableFile({ message })]
}
