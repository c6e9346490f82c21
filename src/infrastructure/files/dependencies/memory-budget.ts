import { detach } from "../../../support/foreign-text/detach.ts"
import { checkLimit } from "../../../support/foreign-text/limits.ts"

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
  entry: 160,
  /** A package in the graph and in the result, without the characters of its texts. */
  package: 380,
  /** A graph with nothing in it. */
  graph: 1024,
} as const

/** Counts what reading one file keeps in memory, and throws a `LimitExceeded` past the limit. */
export class MemoryBudget {
  readonly #strings = new Map<string, string>()
  #spent = 0

  chargeFor(thing: keyof typeof COSTS, text = ""): void {
    this.#spent += COSTS[thing] + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1)
    checkLimit("sbomMemory", this.#spent)
  }

  /** Charges for following edges, which bounds the time that it takes as well as the result. */
  chargeForEdges(count: number): void {
    this.#spent += COSTS.slot * count
    checkLimit("sbomMemory", this.#spent)
  }

  /** The one stored copy of `text`. A file repeats each reference in many relationships. */
  keep(text: string): string {
    this.chargeFor("slot")
    const known = this.#strings.get(text)
    if (known !== undefined) return known
    this.chargeFor("string", text)
    const copy = detach(text)
    this.#strings.set(copy, copy)
    return copy
  }
}
