import { Data } from "effect"

export class UnreadableFile extends Data.TaggedError("UnreadableFile")<{
  readonly message: string
}> {}
