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

/** Splits the first row of `text`. `end` is how far it had to look. */
export const splitRow = (text: string, delimiter: string): { cells?: string[]; end: number } => {
  const cells: string[] = []
  let lineEnd = endOfLine(text, 0)
  for (let start = 0; ;) {
    let end = skipSpaces(text, start)
    if (text[end] === '"') {
      const closing = closingQuote(text, end + 1)
      if (closing < 0) return { end: text.length }
      if (closing > lineEnd) lineEnd = endOfLine(text, closing)
      cells.push(text.slice(end + 1, closing).replaceAll('""', '"'))
      end = skipSpaces(text, closing + 1)
      if (end < lineEnd && text[end] !== delimiter) return { end }
    } else {
      const next = text.indexOf(delimiter, end)
      end = next < 0 ? lineEnd : Math.min(next, lineEnd)
      cells.push(text.slice(start, end))
    }
    if (end === lineEnd) return { cells, end }
    start = end + 1
  }
}

const REST_OF_LINE = /[^\r\n]*/y

const endOfLine = (text: string, from: number): number => {
  REST_OF_LINE.lastIndex = from
  REST_OF_LINE.test(text)
  return REST_OF_LINE.lastIndex
}

const skipSpaces = (text: string, from: number): number => {
  let index = from
  while (text[index] === " ") index++
  return index
}

const closingQuote = (text: string, from: number): number => {
  let index = text.indexOf('"', from)
  while (index >= 0 && text[index + 1] === '"') index = text.indexOf('"', index + 2)
  return index
}
