/** Takes text in chunks. Both methods throw an `UnreadableFile` at a fault or a limit. */
export interface TextParser {
  write(text: string): void
  /** The documents in the text, shaped as their format's JSON. */
  end(): unknown[]
}
