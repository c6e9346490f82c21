import { Context, type Stream } from "effect"
import type { Parsed } from "../shared/parsed.ts"
import type { UnreadableFile } from "../shared/unreadable-file.ts"
import type { RepoRecordInput } from "./repo-record.ts"

export interface RepoFileEntry {
  /** Where a person finds the record in the file, such as `record 12` or `line 40`. */
  readonly position: string
  /** About how many characters the record took in the file. */
  readonly size: number
  readonly input: Parsed<RepoRecordInput>
}

/** What a person should know about how a file was read, such as the columns that were not used. */
export interface RepoFileNote {
  readonly note: string
}

export class RepoFiles extends Context.Service<
  RepoFiles,
  {
    /** The records of the file at `path`, in order. All that precede a fault arrive before it. */
    read(path: string): Stream.Stream<RepoFileEntry | RepoFileNote, UnreadableFile>
  }
>()("RepoFiles") {}
