import { Result } from "effect"
import { Base64Url } from "effect/encoding"
import { invalid, type Parsed } from "./parsed.ts"

/** No stored text holds a NUL, so it can separate any values. */
const SEPARATOR = "\0"

/** An opaque cursor that names its list, so that no other list takes it. */
export const formatCursor = (list: string, values: readonly string[]): string =>
  encode([list, ...values].join(SEPARATOR))

/** ASCII is its own UTF-8, and for it `btoa` is several times as fast. */
const encode = (text: string): string =>
  /^\p{ASCII}*$/u.test(text)
    ? btoa(text).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")
    : Base64Url.encode(text)

/** `read` gets the values back as untrusted text, and returns undefined if they do not fit. */
export const parseCursor = <Position>(
  field: string,
  cursor: string,
  list: string,
  read: (values: readonly string[]) => Position | undefined,
): Parsed<Position> => {
  const [named, ...values] = Result.getOrElse(Base64Url.decodeString(cursor), () => "").split(
    SEPARATOR,
  )
  const position = named === list ? read(values) : undefined
  return position === undefined
    ? invalid(field, `is not a cursor of this list, which is sorted by ${list}`)
    : Result.succeed(position)
}
