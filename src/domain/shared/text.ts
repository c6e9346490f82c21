import { Result } from "effect"
import { invalid, type Optional, type Parsed } from "./parsed.ts"

/** Accepts text that can be stored unchanged. `maxLength` counts code points, as PostgreSQL does. */
export const parseText = (field: string, raw: string, maxLength: number): Parsed<string> => {
  if (raw.includes("\0")) return invalid(field, "must not contain a NUL character")
  if (!raw.isWellFormed()) return invalid(field, "must not contain half of a surrogate pair")
  const length = raw.length > maxLength ? countCodePoints(raw) : raw.length
  return length > maxLength
    ? invalid(field, `must be at most ${maxLength} characters, but was ${length}`)
    : Result.succeed(raw)
}

/** Like `parseText`, and not blank. `Name` is the brand of the result. */
export const parseName = <Name extends string = string>(
  field: string,
  raw: string,
  maxLength: number,
): Parsed<Name> =>
  isBlank(raw)
    ? invalid(field, "must not be blank")
    : (parseText(field, raw, maxLength) as Parsed<Name>)

/** Like `parseText`, with blank text read as no text. */
export const parseTextOrNull = (
  field: string,
  raw: Optional<string>,
  maxLength: number,
): Parsed<string | null> =>
  raw && !isBlank(raw) ? parseText(field, raw, maxLength) : Result.succeed(null)

/** The case-folded value of a filter's field. Blank text sets nothing. */
export const parseKey = (
  field: string,
  raw: Optional<string>,
  maxLength: number,
): Parsed<string | undefined> =>
  Result.map(parseTextOrNull(field, raw, maxLength), (text) =>
    text === null ? undefined : foldCase(text),
  )

const isBlank = (text: string): boolean => /^[\s\u0085\u200b]*$/.test(text)

/**
 * The form in which text is compared without regard to letter case. Folding here, not in SQL,
 * keeps results independent of the database's locale.
 */
export const foldCase = (text: string): string =>
  // Lower-casing picks a sigma by its place in the word, which would break a search for a substring.
  text.toLowerCase().replaceAll("ς", "σ")

const countCodePoints = (wellFormed: string): number => {
  let count = 0
  for (let index = 0; index < wellFormed.length; index++) {
    const isLowSurrogate = (wellFormed.charCodeAt(index) & 0xfc00) === 0xdc00
    if (!isLowSurrogate) count++
  }
  return count
}
