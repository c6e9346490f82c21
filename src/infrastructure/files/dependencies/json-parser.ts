import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { checkLimit } from "../../../support/foreign-text/limits.ts"
import type { MemoryAccount, MemoryBudget } from "./memory-budget.ts"
import { type NoteKey, noteKeyOf, type NoteReader } from "./notes.ts"
import type { TextParser } from "./text-parser.ts"

interface OpenContainer {
  readonly closer: "]" | "}"
  /** Undefined if the container is being skipped. */
  readonly content: unknown[] | Record<string, unknown> | undefined
  /** In an object, the key of the member being read, if that member is kept. */
  key?: string
  /** Whether the container is a detail, or lies in one. */
  isDetail?: boolean
  /** In a list of notes, what shortens its items. */
  readonly readNote?: NoteReader
  /** In a note, its texts so far. The objects inside it share them. */
  readonly note?: Partial<Record<NoteKey, string>>
}

/** What to build of the JSON. */
export interface JsonSelection {
  readonly keys: ReadonlySet<string>
  /** Those of the keys whose values are built only while there is room for details. */
  readonly details: ReadonlySet<string>
  /** For some of those keys, what shortens each item of the list under it. */
  readonly notes: ReadonlyMap<string, NoteReader>
}

interface OpenString {
  text: string
  readonly spilled: Buffer[]
}

/** A longer string is no name or reference, but may be a whole SBOM inside an attestation. */
const MAX_STRING_LENGTH = 2 ** 16

const STRING_CONTENT = /(?:[ !#-[\]-\uffff]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*/y
const LONGEST_ESCAPE = "\\u0000".length
const WORD = /[\w.+-]{1,400}/y
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i
const LITERALS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
])

/**
 * Parses a sequence of JSON values, and builds only the members that are selected.
 * `JSON.parse` would need the whole text and all its values in memory at once, and the streaming
 * libraries either build each string whole on the heap or do not say on which line a fault lies.
 *
 * A number stays text, so that the version `1.10` keeps its zero. A long string becomes a `Buffer`,
 * which lies outside the heap.
 */
export class JsonParser implements TextParser {
  readonly #selection: JsonSelection
  readonly #budget: MemoryBudget
  readonly #documents: unknown[] = []
  readonly #open: OpenContainer[] = []
  #string: OpenString | undefined
  #expected: "value" | "key" | ":" | "," = "value"
  #mayClose = false
  /** The start of a token that the last chunk cut through. */
  #rest = ""
  #line = 1

  constructor(selection: JsonSelection, budget: MemoryBudget) {
    this.#selection = selection
    this.#budget = budget
  }

  write(chunk: string): void {
    const text = this.#rest + chunk
    let index = 0
    while (index < text.length) {
      const next = this.#string
        ? this.#readString(this.#string, text, index)
        : this.#readToken(text, index)
      if (next === index) break
      index = next
    }
    this.#rest = text.slice(index)
  }

  end(): unknown[] {
    if (this.#open.length > 0 || this.#string) {
      throw new UnreadableFile({ message: `is JSON that is cut off on line ${this.#line}` })
    }
    this.write(" ")
    return this.#documents
  }

  /** Returns the index after the token, or `index` if the token may go on in the next chunk. */
  #readToken(text: string, index: number): number {
    const character = text.charAt(index)
    switch (character) {
      case "\n":
        this.#line++
        break
      case " ":
      case "\t":
      case "\r":
        break
      case "{":
      case "[":
        this.#require(this.#expected === "value", character)
        this.#openContainer(character)
        break
      case "}":
      case "]":
        this.#require(this.#mayClose && this.#open.at(-1)?.closer === character, character)
        this.#closeContainer()
        break
      case ":":
      case ",":
        this.#require(this.#expected === character, character)
        this.#expected = character === "," && this.#open.at(-1)?.closer === "}" ? "key" : "value"
        this.#mayClose = false
        break
      case '"':
        this.#require(this.#expected === "value" || this.#expected === "key", character)
        this.#string = { text: "", spilled: [] }
        break
      default:
        return this.#readWord(text, index)
    }
    return index + 1
  }

  #readWord(text: string, index: number): number {
    WORD.lastIndex = index
    const word = WORD.exec(text)?.[0]
    if (word !== undefined && index + word.length === text.length) return index
    const token = word ?? text.charAt(index)
    this.#require(this.#expected === "value" && (LITERALS.has(token) || NUMBER.test(token)), token)
    this.#addValue(LITERALS.has(token) ? LITERALS.get(token) : token)
    return index + token.length
  }

  /** Returns the index up to which the string was read. */
  #readString(string: OpenString, text: string, index: number): number {
    STRING_CONTENT.lastIndex = index
    STRING_CONTENT.test(text)
    const end = STRING_CONTENT.lastIndex
    if (this.#isKeeping()) append(string, text.slice(index, end))

    if (text[end] !== '"') {
      const mayBeEscape = text[end] === "\\" && text.length - end < LONGEST_ESCAPE
      this.#require(end === text.length || mayBeEscape, text.charAt(end))
      return end
    }
    this.#string = undefined
    const { spilled } = string
    const value = spilled.length > 0 ? Buffer.concat(spilled) : string.text
    if (this.#expected === "key") this.#addKey(value)
    else this.#addString(value)
    return end + 1
  }

  #openContainer(opener: "[" | "{"): void {
    const container = opener === "[" ? this.#newArray() : this.#newObject()
    container.isDetail = this.#isInDetail()
    this.#open.push(container)
    checkLimit("nesting", this.#open.length)
    this.#expected = opener === "[" ? "value" : "key"
    this.#mayClose = true
  }

  #newArray(): OpenContainer {
    const parent = this.#open.at(-1)
    if (parent?.note || !this.#isKeeping()) return { closer: "]", content: undefined }
    this.#account().chargeFor("container")
    return { closer: "]", content: [], readNote: this.#selection.notes.get(parent?.key ?? "") }
  }

  #newObject(): OpenContainer {
    const parent = this.#open.at(-1)
    const note = parent?.readNote ? {} : parent?.note
    if (note || !this.#isKeeping()) return { closer: "}", content: undefined, note }
    this.#account().chargeFor("container")
    return { closer: "}", content: {} }
  }

  #closeContainer(): void {
    const { content, note } = this.#open.pop() ?? {}
    if (note) this.#addValue(this.#open.at(-1)?.readNote?.(note))
    // The copy lacks the spare room that an array gets as it grows.
    else this.#addValue(Array.isArray(content) ? content.slice() : content)
  }

  #addKey(key: string | Buffer): void {
    const object = this.#open.at(-1)
    if (object?.note) object.key = noteKeyOf(key)
    else if (object) {
      object.key = typeof key === "string" && this.#selection.keys.has(key) ? key : undefined
    }
    this.#expected = ":"
    this.#mayClose = false
  }

  /** A string in place of a note, or of a list of them, is a note with nothing but a comment. */
  #addString(value: string | Buffer): void {
    const parent = this.#open.at(-1)
    const readNote = parent?.readNote ?? this.#selection.notes.get(parent?.key ?? "")
    this.#addValue(readNote ? readNote(typeof value === "string" ? { comment: value } : {}) : value)
  }

  #addValue(value: unknown): void {
    const parent = this.#open.at(-1)
    if (parent?.note) {
      const key = noteKeyOf(parent.key)
      if (key && typeof value === "string") parent.note[key] ??= value
    } else if (value !== undefined && this.#isKeeping()) {
      if (typeof value !== "string") this.#account().chargeFor("slot")
      const kept = typeof value === "string" ? this.#account().keep(value) : value
      const content = parent?.content ?? this.#documents
      if (Array.isArray(content)) content.push(kept)
      else if (parent?.key !== undefined) content[parent.key] = kept
    }
    this.#expected = parent ? "," : "value"
    this.#mayClose = true
  }

  /** Whether the key or value being read is needed. */
  #isKeeping(): boolean {
    const parent = this.#open.at(-1)
    if (parent === undefined) return true
    if (parent.content === undefined && parent.note === undefined) return false
    if (this.#expected === "key") return true
    if (this.#budget.details.isFull && this.#isInDetail()) return false
    return parent.closer === "]" || parent.key !== undefined
  }

  #isInDetail(): boolean {
    const parent = this.#open.at(-1)
    return parent?.isDetail === true || this.#selection.details.has(parent?.key ?? "")
  }

  #account(): MemoryAccount {
    return this.#isInDetail() ? this.#budget.details : this.#budget
  }

  #require(isAllowed: boolean, token: string): void {
    if (isAllowed) return
    const found = JSON.stringify(token.slice(0, 40))
    throw new UnreadableFile({
      message: `is not valid JSON: unexpected ${found} on line ${this.#line}`,
    })
  }
}

const append = (string: OpenString, source: string): void => {
  string.text += source.includes("\\") ? (JSON.parse(`"${source}"`) as string) : source
  if (string.text.length > MAX_STRING_LENGTH || string.spilled.length > 0) {
    string.spilled.push(Buffer.from(string.text))
    string.text = ""
  }
}
