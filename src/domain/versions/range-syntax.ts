import { SHORT_VERSION } from "./pinned-version.ts"

/** A range holds if all comparisons of one of its alternatives do. */
export type Range = readonly (readonly Comparison[])[]

export interface Comparison {
  /** Empty for a bare version. */
  readonly operator: Operator
  /** Not yet read by any ecosystem's order. */
  readonly bound: string
}

const OPERATORS = ["<=", ">=", "==", "!=", "~>", "~=", "<", ">", "=", "^", "~", ""] as const
export type Operator = (typeof OPERATORS)[number]

/** Reads the syntax of all ecosystems at once. Undefined if the text is not a range. */
export const parseRange = (text: string): Range | undefined =>
  allDefined(
    (/^[[(]/.test(text) ? splitIntervals(text) : text.split(/\|\|?/)).map((alternative) =>
      parseAlternative(alternative.trim()),
    ),
  )

export const allDefined = <Item>(items: readonly (Item | undefined)[]): Item[] | undefined => {
  const defined = items.filter((item) => item !== undefined)
  return defined.length === items.length ? defined : undefined
}

const splitIntervals = (text: string): string[] => text.split(/(?<=[\])])\s*(?:,|\|\|)/)

const parseAlternative = (text: string): Comparison[] | undefined => {
  if (/^[[(]/.test(text)) return parseInterval(text)
  const [, from, to] = /^(\S+)\s+-\s+(\S+)$/.exec(text) ?? []
  if (from !== undefined && to !== undefined) {
    return [
      { operator: ">=", bound: asWildcard(from) },
      { operator: "<=", bound: asWildcard(to) },
    ]
  }
  return text
    .replace(/([<>=^~])\s+/g, "$1")
    .split(/\s*,\s*|\s+/)
    .map((term) => {
      const operator = OPERATORS.find((each) => term.startsWith(each)) ?? ""
      return { operator, bound: term.slice(operator.length) }
    })
}

/** Maven's and NuGet's `[1.0,2.0)`, `(,1.0]` and `[1.0]`. */
const parseInterval = (text: string): Comparison[] | undefined => {
  const [, open, from, to, close] = /^([[(])([^,]*)(?:,([^,]*))?([\])])$/.exec(text) ?? []
  if (from === undefined) return undefined
  if (to === undefined) {
    return open === "[" && close === "]" ? [{ operator: "=", bound: asPoint(from) }] : undefined
  }
  const ends: Comparison[] = [
    { operator: open === "[" ? ">=" : ">", bound: asPoint(from) },
    { operator: close === "]" ? "<=" : "<", bound: asPoint(to) },
  ]
  return ends.filter(({ bound }) => bound !== "")
}

const asWildcard = (bound: string): string => (SHORT_VERSION.test(bound) ? `${bound}.x` : bound)

/** With three numbers, a bound is one version in every ecosystem. */
const asPoint = (text: string): string => {
  const bound = text.trim()
  return SHORT_VERSION.test(bound) ? asPoint(`${bound}.0`) : bound
}
