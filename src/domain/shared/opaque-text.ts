import { Result } from "effect"
import { Base64Url } from "effect/encoding"

/** No stored text holds a NUL, so it can separate any values. */
const SEPARATOR = "\0"

/** Packs values into one text that is safe in a URL, as for a cursor or a node's id. */
export const packValues = (values: readonly string[]): string => {
  const text = values.join(SEPARATOR)
  // ASCII is its own UTF-8, and for it `btoa` is several times as fast.
  return /^\p{ASCII}*$/u.test(text)
    ? btoa(text).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")
    : Base64Url.encode(text)
}

/** The values as untrusted text. Empty if the text is not of this form. */
export const unpackValues = (packed: string): string[] =>
  Result.match(Base64Url.decodeString(packed), {
    onSuccess: (text) => text.split(SEPARATOR),
    onFailure: () => [],
  })
