import { Result } from "effect"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import type { FileEntry, FileItem } from "./items.ts"

/** This many ids, or the only two, must count up from 0 or 1. A filtered table skips later ones. */
const IDS_TO_CHECK = 3

/** Bounds what is held back from a file that starts with broken records. */
const MAX_HELD_ITEMS = 20

const NOTE =
  "the column id counts 1, 2, 3, as row numbers do, but is taken for GitHub's ids. " +
  "If it does not hold them, a later sync will store each repo a second time"

/**
 * Returns a function that passes a file's items on, and marks the records if their ids look like
 * row numbers. It holds the first few back until it can tell, or until the file `hasEnded`.
 */
export const rowNumberDetector = (): ((items: FileItem[], hasEnded: boolean) => FileItem[]) => {
  let held: FileItem[] = []
  let hasRowNumbers: boolean | undefined

  return (items, hasEnded) => {
    if (hasRowNumbers !== undefined) return hasRowNumbers ? items.map(mark) : items
    held = [...held, ...items]
    const offsets = idOffsets(held)
    const isOver = hasEnded || held.some((item) => item instanceof UnreadableFile)
    if (!isOver && offsets.length < IDS_TO_CHECK && held.length < MAX_HELD_ITEMS) return []

    const [start] = offsets
    hasRowNumbers =
      offsets.length > 1 && (start === 0n || start === 1n) && new Set(offsets).size === 1
    return hasRowNumbers ? [{ note: NOTE }, ...held.splice(0).map(mark)] : held.splice(0)
  }
}

/** How far the first readable records' ids lie from their places. Undefined where there is no bare id. */
const idOffsets = (items: readonly FileItem[]): (bigint | undefined)[] =>
  items
    .filter(isEntry)
    .slice(0, MAX_HELD_ITEMS)
    .flatMap(({ input, columns }, place) => {
      if (Result.isFailure(input)) return []
      const { id } = input.success
      return [columns?.hasBareId && typeof id === "bigint" ? id - BigInt(place) : undefined]
    })
    .slice(0, IDS_TO_CHECK)

const mark = (item: FileItem): FileItem =>
  isEntry(item) && item.columns?.hasBareId
    ? { ...item, input: Result.map(item.input, (input) => ({ ...input, mayHaveRowNumber: true })) }
    : item

const isEntry = (item: FileItem): item is FileEntry => "input" in item
