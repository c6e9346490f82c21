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
  entry: 128,
  /** A package in the graph and in the result, without the characters of its texts. */
  package: 320,
  /** A graph with nothing in it. */
  graph: 1024,
} as const

/** The bytes that the details of one file may take, beside the limit on its packages. */
const DETAILS_ALLOWANCE = 48 * 2 ** 20

/** Counts what reading one file keeps in memory. */
export abstract class MemoryAccount {
  readonly #strings = new Map<string, string>()

  chargeFor(thing: keyof typeof COSTS, text = ""): void {
    this.spend(COSTS[thing] + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1))
  }

  /** Charges for following edges, which bounds the time that it takes as well as the result. */
  chargeForEdges(count: number): void {
    this.spend(COSTS.slot * count)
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

  protected abstract spend(bytes: number): void
}

/** Counts details, such as licences and paths. Once it is full, readers must keep no more of them. */
class DetailsAccount extends MemoryAccount {
  #spent = 0

  get isFull(): boolean {
    return this.#spent > DETAILS_ALLOWANCE
  }

  protected spend(bytes: number): void {
    this.#spent += bytes
  }
}

/** Counts what is needed to list the packages, and throws a `LimitExceeded` past the limit. */
export class MemoryBudget extends MemoryAccount {
  /** Details are counted apart, so that no file is refused for them. */
  readonly details = new DetailsAccount()
  #spent = 0

  protected spend(bytes: number): void {
    checkLimit("sbomMemory", (this.#spent += bytes))
  }
}
