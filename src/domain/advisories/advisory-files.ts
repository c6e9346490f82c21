import { Context, type Stream } from "effect"
import type { AdvisoryRecord } from "./advisory-record.ts"

/** A record as it was read. */
export interface ReadRecord {
  readonly kind: "record"
  readonly record: AdvisoryRecord
  /** The ecosystem of each package that was left out because that is not covered. */
  readonly uncovered: readonly string[]
  /** About how many characters the record took. */
  readonly size: number
}

/** What a person should know of a record that was `rejected`, an `unreadable` file, or else. */
export interface Remark {
  readonly kind: "rejected" | "unreadable" | "note"
  /** The file, and the place in it if there is one: `all.zip: A-1.json, line 1`. */
  readonly place: string
  readonly message: string
}

/** Follows the last record of an archive that holds all of these ecosystems. */
export interface WholeArchive {
  readonly kind: "wholeArchive"
  readonly ecosystems: readonly string[]
}

export type AdvisoryItem = ReadRecord | Remark | WholeArchive

export class AdvisoryFiles extends Context.Service<
  AdvisoryFiles,
  {
    /** All that is in a file, an archive or a folder. A fault costs at most the rest of its file. */
    read(path: string): Stream.Stream<AdvisoryItem>
  }
>()("AdvisoryFiles") {}
