import { Result } from "effect"
import type { RepoFileEntry, RepoFileNote } from "../../../domain/catalog/repo-files.ts"
import type { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { ValidationFailed } from "../../../domain/shared/errors.ts"
import type { Columns } from "../../repo-records/columns.ts"

export interface FileEntry extends RepoFileEntry {
  /** What the record was read by, if it got that far. */
  readonly columns?: Columns
}

/** What follows an `UnreadableFile` is void. */
export type FileItem = FileEntry | RepoFileNote | UnreadableFile

/** Reads one form of file. Each call takes what is complete out of the reader's text window. */
export type FormReader = () => FileItem[]

/** A record that is at fault as a whole, not in one field. */
export const rejectedEntry = (position: string, message: string): RepoFileEntry => ({
  position,
  size: message.length,
  input: Result.fail(new ValidationFailed({ field: "", message })),
})

export const unusedColumnsNote = (unused: readonly string[]): RepoFileNote[] =>
  unused.length === 0 ? [] : [{ note: `columns not used: ${unused.join(", ").slice(0, 2000)}` }]
