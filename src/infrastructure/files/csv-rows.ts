import type { TextWindow } from "./text-window.ts"

export interface CsvRow {
  readonly line: number
  /** Undefined if the row's quotes do not pair up. */
  readonly cells: readonly string[] | undefined
}

/**
 * Returns a function that takes the complete rows out of `window`. A row with a stray quote costs
 * only its first line, where CSV libraries stop or swallow the rows that follow.
 */
export const csvRows = (window: TextWindow, delimiter: string): (() => CsvRow[]) => {
  let isInBrokenLine = false
  return () => {
    const rows: CsvRow[] = []
    while (window.skipTo(isInBrokenLine ? /[\r\n]/ : /[^\r\n\ufeff]/)) {
      if (isInBrokenLine) {
        isInBrokenLine = false
        continue
      }
      const row = splitRow(window.text, delimiter)
      if (row.end >= window.text.length && window.mayGrow) break
      isInBrokenLine = !row.cells || (row.end >= window.text.length && !window.isFinal)
      rows.push({ line: window.line, cells: isInBrokenLine ? undefined : row.cells })
      if (!isInBrokenLine) window.take(row.end)
    }
    return rows
  }
}

const [QUOTE, SPACE, LINE_FEED, RETURN] = [0x22, 0x20, 0x0a, 0x0d]

/** Splits the first row of `text`. `end` is how far it had to look. */
export const splitRow = (text: string, delimiter: string): { cells?: string[]; end: number } => {
  const separator = delimiter.charCodeAt(0)
  const cells: string[] = []
  for (let start = 0; ;) {
    let end = skipSpaces(text, start)
    if (text.charCodeAt(end) === QUOTE) {
      const closing = closingQuote(text, end + 1)
      if (closing < 0) return { end: text.length }
      cells.push(text.slice(end + 1, closing).replaceAll('""', '"'))
      end = skipSpaces(text, closing + 1)
      if (!endsCell(text, end, separator)) return { end }
    } else {
      while (!endsCell(text, end, separator)) end++
      cells.push(text.slice(start, end))
    }
    if (text.charCodeAt(end) !== separator) return { cells, end }
    start = end + 1
  }
}

const endsCell = (text: string, index: number, separator: number): boolean => {
  if (index >= text.length) return true
  const code = text.charCodeAt(index)
  return code === separator || code === LINE_FEED || code === RETURN
}

const skipSpaces = (text: string, from: number): number => {
  let index = from
  while (text.charCodeAt(index) === SPACE) index++
  return index
}

const closingQuote = (text: string, from: number): number => {
  let index = text.indexOf('"', from)
  while (index >= 0 && text.charCodeAt(index + 1) === QUOTE) index = text.indexOf('"', index + 2)
  return index
}
