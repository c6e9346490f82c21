import { Result } from "effect"
import type { RepoFileEntry, RepoFileNote } from "../../../domain/catalog/repo-files.ts"
import { ValidationFailed } from "../../../domain/shared/errors.ts"
import type { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import type { Columns } from "../../repo-records/columns.ts"

export interface FileEntry extends RepoFileEntry {
  /** The columns that the record was read by. Undefined if it was rejected before that. */
  readonly columns?: Columns
}

/** Items that follow an `UnreadableFile` are ignored. */
export type FileItem = FileEntry | RepoFileNote | UnreadableFile

/** Reads one format of file. Each call takes what is complete out of the reader's text window. */
export type FormatReader = () => FileItem[]

/** A record that is at fault as a whole, not in one field. */
export const rejectedEntry = (position: string, message: string): RepoFileEntry => ({
  position,
  size: message.length,
  input: Result.fail(new ValidationFailed({ field: "", message })),
})

export const unusedColumnsNote = (unused: readonly string[]): RepoFileNote[] =>
  unused.length === 0 ? [] : [{ note: `columns not used: ${unused.join(", ").slice(0, 2000)}` }]
