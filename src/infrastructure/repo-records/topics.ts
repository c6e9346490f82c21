import { Predicate, Result } from "effect"
import { parseJson } from "../../support/foreign-text/json.ts"
import { nodesOf, unwrap, type ValueReader } from "./values.ts"

const EXPECTED = "must be a list of names"

/** Reads an array, or text that holds a JSON array, a Python list or a separated list. */
export const readTopics: ValueReader<readonly string[]> = (raw, { isExport }) =>
  Result.map(readList(raw), (names) =>
    isExport ? names : names.map((name) => name.trim()).filter(Boolean),
  )

const readList = (raw: unknown): Result.Result<readonly string[], string> => {
  if (typeof raw === "string") return readPrintedList(raw.trim())
  const list = nodesOf(raw) ?? raw
  return Array.isArray(list) ? readItems(list) : Result.fail(EXPECTED)
}

const readItems = (items: readonly unknown[]): Result.Result<readonly string[], string> => {
  const names = items.map((item) => unwrap(unwrap(item, "topic"), "name"))
  return names.every(Predicate.isString) ? Result.succeed(names) : Result.fail(EXPECTED)
}

const readPrintedList = (text: string): Result.Result<readonly string[], string> => {
  if (text === "System.Object[]") return Result.fail(`${EXPECTED}, joined before Export-Csv`)
  if (/^\[\s*["{\]]/.test(text)) {
    const json = parseJson(text.includes('"') ? text : text.replaceAll("'", '"'))
    if (Result.isSuccess(json) && Array.isArray(json.success)) return readItems(json.success)
  }
  const inner = /^[[({](.*)[\])}]$/s.exec(text)?.[1] ?? text
  if (/[[\]{}]/.test(inner)) return Result.fail(EXPECTED)
  const items = inner.split(/[,;|\r\n]/.test(inner) ? /[,;|\r\n]/ : /\s/)
  return Result.succeed(
    items.map((item) => item.trim().replace(/^(["'])(.*)\1$/, "$2")).filter(Boolean),
  )
}
