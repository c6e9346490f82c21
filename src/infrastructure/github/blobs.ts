import { Result, Schema } from "effect"
import { optional } from "../../support/shape.ts"

/** What a query selects of a Git object that should be a file. */
export const BLOB = "{ ... on Blob { text isTruncated } }"

/** Null if nothing has the path. A folder of the file's name has neither field. */
export const Blob = optional(
  Schema.Struct({ text: optional(Schema.String), isTruncated: Schema.optional(Schema.Boolean) }),
)

export type Blob = typeof Blob.Type

export const isFile = (blob: Blob): boolean => blob?.isTruncated !== undefined

/** A file that does not exist reads as an empty one. */
export const textOf = (blob: Blob): Result.Result<string, string> => {
  if (!isFile(blob)) return Result.succeed("")
  return typeof blob?.text === "string" && !blob.isTruncated
    ? Result.succeed(blob.text)
    : Result.fail("It is too large, or is not text.")
}
