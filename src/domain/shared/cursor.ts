import { Result } from "effect"
import { packValues, unpackValues } from "./opaque-text.ts"
import { invalid, type Parsed } from "./parsed.ts"

/** An opaque cursor that names its list, so that no other list takes it. */
export const formatCursor = (list: string, values: readonly string[]): string =>
  packValues([list, ...values])

/** `read` gets the values back as untrusted text, and returns undefined if they do not fit. */
export const parseCursor = <Position>(
  field: string,
  cursor: string,
  list: string,
  read: (values: readonly string[]) => Position | undefined,
): Parsed<Position> => {
  const [named, ...values] = unpackValues(cursor)
  const position = named === list ? read(values) : undefined
  return position === undefined
    ? invalid(field, `is not a cursor of this list, which is sorted by ${list}`)
    : Result.succeed(position)
}
