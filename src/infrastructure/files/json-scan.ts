export interface Scan {
  /** `list`: an array that may hold a reply's records opens just before `end`. */
  readonly kind: "value" | "list" | "broken" | "unfinished"
  /** How far the scan got. */
  readonly end: number
}

// A pattern repeats its groups a thousand times at most in one match, since each repeat takes stack.
const STRING_PIECE = /[^"\\\r\n]*(?:\\.[^"\\\r\n]*){0,1000}/y
const BETWEEN_BRACKETS = /[^"{}[\]]*(?:"[^"\\\r\n]*"[^"{}[\]]*){0,1000}/y
const WORD = /^[^"\s,\]}]+(?=[\s,\]}])/

const LAST_KEY = /"(\w+)"\s*:\s*$/
/** The longest list key, with the white space around it. */
const MAX_KEY_LENGTH = 64

export interface ScanOptions {
  readonly startDepth?: number
  /** The scan stops at an array under one of these keys of the outermost object. */
  readonly listKeys?: readonly string[]
}

/** Finds the end of the value that `text` starts with, or lies `startDepth` brackets inside of. */
export const scan = (text: string, { startDepth = 0, listKeys }: ScanOptions = {}): Scan => {
  if (startDepth === 0 && !/^[{[]/.test(text)) {
    const end = text.startsWith('"') ? endOfString(text, 0) : WORD.exec(text)?.[0].length
    return end === undefined ? brokenOrUnfinished(text, 0) : { kind: "value", end }
  }
  let depth = startDepth
  for (let from = 0; ;) {
    const index = nextBracket(text, from)
    const found = text[index]
    if (found === "{") {
      const isNextRecord = text[from - 1] === "}" && text.slice(from, index).trim() === ""
      if (isNextRecord) return { kind: "broken", end: index }
      depth++
    } else if (found === "[") {
      const isList = depth === 1 && listKeys?.includes(keyBefore(text, index))
      if (isList) return { kind: "list", end: index + 1 }
      depth++
    } else if (found !== "}" && found !== "]") {
      return brokenOrUnfinished(text, index)
    } else if (--depth === 0) {
      return { kind: "value", end: index + 1 }
    }
    from = index + 1
  }
}

/** The index of the next bracket outside a string, or of a string that does not close on its line. */
const nextBracket = (text: string, from: number): number => {
  for (let index = from; ;) {
    index = skip(BETWEEN_BRACKETS, text, index)
    const end = text[index] === '"' ? endOfString(text, index) : undefined
    if (end === undefined) return index
    index = end
  }
}

/** The index after the string that opens at `start`. Undefined if it does not close on its line. */
const endOfString = (text: string, start: number): number | undefined => {
  for (let index = start + 1; ;) {
    const end = skip(STRING_PIECE, text, index)
    if (text[end] === '"') return end + 1
    if (end === index) return undefined
    index = end
  }
}

const skip = (pattern: RegExp, text: string, from: number): number => {
  pattern.lastIndex = from
  pattern.test(text)
  return pattern.lastIndex
}

const keyBefore = (text: string, index: number): string =>
  LAST_KEY.exec(text.slice(Math.max(0, index - MAX_KEY_LENGTH), index))?.[1] ?? ""

/** No string or number goes on past the end of its line. */
const brokenOrUnfinished = (text: string, index: number): Scan => {
  const upToNextLine = /^[^\r\n]*[\r\n]\s*\S/.exec(text.slice(index))?.[0]
  return upToNextLine === undefined
    ? { kind: "unfinished", end: text.length }
    : { kind: "broken", end: index + upToNextLine.length }
}
