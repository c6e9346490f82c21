// What the filters of all areas share.
import { Context, Result } from "effect"
import { type Optional, type Parsed, parseList } from "./parsed.ts"
import { foldCase, parseText } from "./text.ts"

export interface FilterLimits {
  readonly searchLength: number
  readonly listLength: number
}

export const DEFAULT_FILTER_LIMITS: FilterLimits = { searchLength: 256, listLength: 100 }

export const FilterLimits = Context.Reference("FilterLimits", {
  defaultValue: () => DEFAULT_FILTER_LIMITS,
})

export const MAX_KEY_LENGTH = 255

/** The case-folded words of a search. A blank one sets nothing. */
export const parseWords = (
  search: Optional<string>,
  maxLength: number,
): Parsed<readonly string[] | undefined> =>
  Result.map(
    parseText("search", search ?? "", maxLength),
    (text) => foldCase(text).match(/\S+/g) ?? undefined,
  )

/** The case-folded values of a list. An empty one sets nothing. */
export const parseKeys = (
  field: string,
  raws: Optional<readonly string[]>,
  maxItems: number,
): Parsed<readonly string[] | undefined> =>
  Result.map(
    parseList(field, raws ?? [], maxItems, (raw) => parseText(field, raw, MAX_KEY_LENGTH)),
    (values) => distinctOrUnset(values.map(foldCase)),
  )

export const distinctOrUnset = <A>(values: Optional<readonly A[]>): readonly A[] | undefined =>
  values?.length ? [...new Set(values)] : undefined
