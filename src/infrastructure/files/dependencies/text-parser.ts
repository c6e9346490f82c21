/** Takes text in chunks. Both methods throw an `UnreadableFile` or a `LimitExceeded`. */
export interface TextParser {
  write(text: string): void
  /** The documents in the text, shaped as their format's JSON. */
  end(): unknown[]
}
