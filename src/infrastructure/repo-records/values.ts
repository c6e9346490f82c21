import { Predicate, Result } from "effect"
import { DayOrder, readDate } from "./dates.ts"

/** How a file writes its values. */
export interface Dialect {
  /** Values are the cells of a table: all text, with a spreadsheet's habits. */
  readonly hasCells: boolean
  /** The file is Repodex's own, so its text is exact and needs no tidying. */
  readonly isExport: boolean
  readonly hasDecimalComma: boolean
  readonly dayOrder: DayOrder
}

/** The dialect of JSON that is not an export. Each source needs its own, for its order of day and month. */
export const jsonDialect = (): Dialect => ({
  hasCells: false,
  isExport: false,
  hasDecimalComma: false,
  dayOrder: new DayOrder(),
})

/** Reads a cell or a JSON value that is not empty. Fails with a phrase such as `must be text`. */
export type ValueReader<A> = (raw: unknown, dialect: Dialect) => Result.Result<A, string>

const NULL_WORD = /^\s*(null|none|nan|nat|n\/a|#n\/a|na|<na>|\\N|-)\s*$/i

/** Whether a value stands for no value. In a name, words such as `null` are meant as they are. */
export const isEmptyValue = (raw: unknown, dialect: Dialect, isName: boolean): boolean => {
  if (typeof raw !== "string") return raw === null
  if (dialect.isExport) return dialect.hasCells && raw === ""
  return raw.trim() === "" || (dialect.hasCells && !isName && NULL_WORD.test(raw))
}

/** An apostrophe keeps a spreadsheet from running such a cell as a formula. */
const GUARDED_FORMULA = /^'+[=+\-@\t\r]/

export const readText: ValueReader<string> = (raw, { hasCells, isExport }) => {
  // Tools that guess types turn the name 2048 into a number.
  if (Number.isSafeInteger(raw)) return Result.succeed(String(raw))
  if (typeof raw !== "string") return Result.fail("must be text")
  if (!hasCells) return Result.succeed(raw)
  const text = isExport ? raw : raw.trim().replace(/\r\n?/g, "\n")
  return Result.succeed(GUARDED_FORMULA.test(text) ? text.slice(1) : text)
}

const LINK_FORMULA = /^=(?:HYPERLINK\(\s*)?"([^"]*)"\s*(?:[,;].*)?\)?$/is

/** Text, or the target of a spreadsheet's `=HYPERLINK("…")`. */
export const readLink: ValueReader<string | null> = (raw, dialect) =>
  Result.map(readText(raw, dialect), (text) =>
    dialect.isExport ? text : (LINK_FORMULA.exec(text)?.[1] ?? text.trim()) || null,
  )

/** Reads text that may sit in an object, under the first of `keys` that is filled. */
export const readNested = (keys: readonly string[]): ValueReader<string | null> => {
  // An object in a cell is printed as JSON, by Python or by PowerShell.
  const printed = keys.map((key) => new RegExp(`[{,;]\\s*["']?${key}["']?\\s*[:=]\\s*(.*)`, "s"))
  const inPrintedObject = (text: string): string | undefined =>
    printed.map((pattern) => printedValue(pattern.exec(text)?.[1] ?? "")).find(Boolean)

  return (raw, dialect) => {
    const isPrinted = !dialect.isExport && typeof raw === "string" && /^\s*@?\{/.test(raw)
    if (isPrinted) return Result.succeed(inPrintedObject(raw) ?? null)
    if (!Predicate.isObject(raw)) return readLink(raw, dialect)
    if (!keys.some((key) => key in raw))
      return Result.fail(`must be text or have a ${keys.join(" or ")}`)
    const inner = keys.map((key) => raw[key]).find(Boolean)
    return inner === undefined ? Result.succeed(null) : readText(inner, dialect)
  }
}

const printedValue = (rest: string): string | undefined => {
  const [, , quoted, bare] = /^(?:(["'])(.*?)\1|(?!None\b|null\b)([^,;}]*))/s.exec(rest) ?? []
  return quoted ?? bare
}

const FLAGS = new Map([
  ..."true t yes y 1 1.0 wahr vrai verdadero".split(" ").map((word) => [word, true] as const),
  ..."false f no n 0 0.0 falsch faux falso".split(" ").map((word) => [word, false] as const),
])

export const readFlag: ValueReader<boolean> = (raw) => {
  const flag = typeof raw === "boolean" ? raw : FLAGS.get(scalarText(raw).toLowerCase())
  return flag === undefined ? Result.fail("must be true or false") : Result.succeed(flag)
}

/** Some lists keep the day of the deletion in place of a flag. */
export const readDeleted: ValueReader<boolean> = (raw, dialect) =>
  Result.isSuccess(readDate(raw, dialect)) ? Result.succeed(true) : readFlag(raw, dialect)

/** Reads whether a visibility is a private one. */
export const readVisibility: ValueReader<boolean> = (raw) => {
  const word = scalarText(raw).toLowerCase()
  return ["public", "private", "internal"].includes(word)
    ? Result.succeed(word !== "public")
    : Result.fail("must be public, private or internal")
}

/** A string or a number as trimmed text, and anything else as none. */
export const scalarText = (raw: unknown): string =>
  typeof raw === "string" ? raw.trim() : typeof raw === "number" ? String(raw) : ""

/** The items of a GraphQL connection. Undefined for any other value. */
export const nodesOf = (raw: unknown): readonly unknown[] | undefined => {
  if (!Predicate.isObject(raw)) return undefined
  if (Array.isArray(raw.nodes)) return raw.nodes as unknown[]
  return Array.isArray(raw.edges) ? raw.edges.map((edge) => unwrap(edge, "node")) : undefined
}

/** What an object holds under `key`. A value without that key stands for itself. */
export const unwrap = (raw: unknown, key: string): unknown =>
  Predicate.hasProperty(raw, key) ? raw[key] : raw
