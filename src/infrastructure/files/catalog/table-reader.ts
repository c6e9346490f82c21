import { LIMITS, MB } from "../../../support/foreign-text/limits.ts"
import { type Columns, resolveColumns } from "../../repo-records/columns.ts"
import { DayOrder } from "../../repo-records/dates.ts"
import { observeDates, readRecord } from "../../repo-records/record.ts"
import type { Dialect } from "../../repo-records/values.ts"
import { type CsvRow, csvRows, splitRow } from "../csv-rows.ts"
import type { TextWindow } from "../text-window.ts"
import { type FileEntry, type FormatReader, rejectedEntry, unusedColumnsNote } from "./items.ts"

export interface TableHeader {
  readonly delimiter: string
  readonly names: readonly string[]
  readonly columns: Columns
  /** The index in the text at which the header ends. */
  readonly end: number
}

const DELIMITERS = [",", "\t", ";", "|"]
const MAX_LINES_ABOVE_HEADER = 50
const BROKEN_ROW = `the row has a quote that is unclosed or not doubled, or is over ${LIMITS.repoRecord.max / MB} MB long`

/** Of the first lines, the one that names the most fields, split at the delimiter that shows them. */
export const findHeader = (text: string): TableHeader | undefined => {
  let best: TableHeader | undefined
  let linesSeen = 0
  for (const { index } of text.matchAll(/[^\r\n]+/g)) {
    if (linesSeen++ > MAX_LINES_ABOVE_HEADER) break
    for (const delimiter of DELIMITERS) {
      const { cells = [], end } = splitRow(text.slice(index), delimiter)
      const names = cells.slice(0, filledWidth(cells))
      const columns = resolveColumns(names)
      if (columns.canIdentify && columns.sources.length > (best?.columns.sources.length ?? 0)) {
        best = { delimiter, names, columns, end: index + end }
      }
    }
  }
  return best
}

/** Reads the rows below `header` in CSV or TSV. */
export const tableReader = (window: TextWindow, header: TableHeader): FormatReader => {
  const { delimiter, names, columns } = header
  window.take(header.end)
  const takeRows = csvRows(window, delimiter)
  const dialect: Dialect = {
    hasCells: true,
    isExport: columns.isExport,
    hasDecimalComma: delimiter === ";",
    dayOrder: new DayOrder(),
  }
  const notes = unusedColumnsNote(columns.unused)

  const toEntry = ({ line, cells }: CsvRow): FileEntry => {
    const position = `line ${line}`
    if (!cells) return rejectedEntry(position, BROKEN_ROW)
    if (cells.length < names.length || filledWidth(cells) > names.length) {
      const problem = `the row has ${cells.length} cells, but the header has ${names.length}`
      return rejectedEntry(position, problem)
    }
    const size = cells.reduce((total, cell) => total + cell.length, 0)
    return { position, size, columns, input: readRecord(columns, cells, dialect) }
  }

  // Files that were joined repeat their header.
  const holdsData = ({ cells }: CsvRow): boolean =>
    !cells || (filledWidth(cells) > 0 && names.some((name, index) => name !== cells[index]))

  return () => {
    const rows = takeRows().filter(holdsData)
    for (const { cells = [] } of rows) observeDates(columns, cells, dialect)
    return [...notes.splice(0), ...rows.map(toEntry)]
  }
}

/** The number of cells without the blank ones at the end. */
const filledWidth = (cells: readonly string[]): number =>
  cells.findLastIndex((cell) => cell.trim() !== "") + 1
