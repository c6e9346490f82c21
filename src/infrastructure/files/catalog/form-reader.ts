import { Result } from "effect"
import type { RepoFileEntry, RepoFileNote } from "../../../domain/catalog/repo-files.ts"
import type { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { ValidationFailed } from "../../../domain/shared/errors.ts"

/** What follows an `UnreadableFile` is void. */
export type FileItem = RepoFileEntry | RepoFileNote | UnreadableFile

/** Reads one form of file. Each call takes what is complete out of the reader's text window. */
export type FormReader = () => FileItem[]

/** A record that is at fault as a whole, not in one field. */
export const rejectedEntry = (position: string, message: string): RepoFileEntry => ({
  position,
  input: Result.fail(new ValidationFailed({ field: "", message })),
})
