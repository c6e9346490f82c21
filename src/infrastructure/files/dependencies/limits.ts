import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"

const MB = 2 ** 20

/** What one file may hold. Within these limits, reading it fits a heap of 256 MB. */
const LIMITS = {
  text: { max: 256 * MB, message: "is larger than the limit of 256 MB, unpacked" },
  nesting: { max: 200, message: "is nested deeper than the limit of 200 levels" },
  piece: { max: 4 * MB, message: "has a line, tag or text longer than the limit of 4 MB" },
  memory: { max: 144 * MB, message: "has more package data than the limit of 144 MB in memory" },
} as const

/** Throws an `UnreadableFile` if `amount` is past the limit. */
export const checkLimit = (limit: keyof typeof LIMITS, amount: number): void => {
  const { max, message } = LIMITS[limit]
  if (amount > max) throw new UnreadableFile({ message })
}

/** The bytes of heap that each thing takes in V8, rounded up. */
const COSTS = {
  /** A place in an object or an array. An array that grows is briefly in memory twice. */
  slot: 20,
  /** An object, or an array with no room to spare. */
  container: 56,
  /** An array that has grown item by item. */
  list: 184,
  /** A distinct string without its characters, and its place in the pool. */
  string: 64,
  /** A reference's place in the maps and sets of the graph. */
  node: 64,
  /** An entry that waits to be added to the graph. */
  entry: 128,
  /** A package in the graph and in the result, without the characters of its texts. */
  package: 320,
  /** A graph with nothing in it. */
  graph: 1024,
} as const

/** Counts what reading one file keeps in memory, and throws an `UnreadableFile` past the limit. */
export class MemoryBudget {
  readonly #strings = new Map<string, string>()
  #spent = 0

  chargeFor(thing: keyof typeof COSTS, text = ""): void {
    this.#spent += COSTS[thing] + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1)
    checkLimit("memory", this.#spent)
  }

  /** The one stored copy of `text`. A file repeats each reference in many relationships. */
  keep(text: string): string {
    this.chargeFor("slot")
    const known = this.#strings.get(text)
    if (known !== undefined) return known
    this.chargeFor("string", text)
    // A slice would keep alive the whole chunk of the file that it was cut from.
    const copy = JSON.parse(JSON.stringify(text)) as string
    this.#strings.set(copy, copy)
    return copy
  }
}
