import { StringDecoder } from "node:string_decoder"
import { Predicate } from "effect"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { checkLimit, LimitExceeded } from "../../../support/foreign-text/limits.ts"
import { CycloneDxXmlParser } from "./cyclonedx-xml-parser.ts"
import { cycloneDx } from "./cyclonedx.ts"
import { JsonParser, type JsonSelection } from "./json-parser.ts"
import type { MemoryBudget } from "./memory-budget.ts"
import type { SbomFormat } from "./sbom-format.ts"
import { SpdxTagValueParser } from "./spdx-tag-value-parser.ts"
import { spdx2 } from "./spdx2.ts"
import { spdx3 } from "./spdx3.ts"
import type { TextParser } from "./text-parser.ts"
import type { Warnings } from "./warnings.ts"

const FORMATS = [cycloneDx, spdx2, spdx3]

export const formatOf = (json: unknown): SbomFormat | undefined =>
  FORMATS.find(({ marker }) => Predicate.hasProperty(json, marker))

/** The keys under which other JSON holds an SBOM, or holds something that holds one. */
const WRAPPER_KEYS = [
  "sbom", // GitHub's export
  "predicate", // An in-toto statement
  "Data", // The predicate of an early Cosign
  "payload", // A DSSE envelope, in base64
  "dsseEnvelope", // A Sigstore bundle
  "attestations", // GitHub's list of attestations
  "bundle", // An item of that list
]

const NOTES = new Map(FORMATS.flatMap(({ notes }) => [...notes]))

const DETAILS = new Set(FORMATS.flatMap(({ details }) => details))

const SELECTION: JsonSelection = {
  keys: new Set([...WRAPPER_KEYS, ...DETAILS, ...FORMATS.flatMap(({ keys }) => keys)]),
  details: DETAILS,
  notes: NOTES,
}

/** Finds the SBOMs in a text, whichever syntax it has and whatever they are wrapped in. */
export class SbomParser implements TextParser {
  readonly #budget: MemoryBudget
  readonly #warnings: Warnings
  /** How many texts this one is embedded in. */
  readonly #depth: number
  #parser: TextParser | undefined
  #length = 0

  constructor(budget: MemoryBudget, warnings: Warnings, depth = 0) {
    this.#warnings = warnings
    this.#budget = budget
    this.#depth = depth
  }

  write(text: string): void {
    checkLimit("sbom", (this.#length += text.length))
    if (this.#parser) {
      this.#parser.write(text)
    } else if (/\S/.test(text)) {
      const start = text.trimStart()
      this.#parser = this.#parserFor(start)
      // XML allows nothing before its declaration. Other syntaxes need the blanks to count lines.
      this.#parser.write(start.startsWith("<") ? start : text)
    }
  }

  end(): unknown[] {
    if (!this.#parser) throw new UnreadableFile({ message: "is empty" })
    return this.#sbomsIn(this.#parser.end())
  }

  #parserFor(start: string): TextParser {
    if (/^[{[]/.test(start)) return new JsonParser(SELECTION, this.#budget)
    if (start.startsWith("<")) return new CycloneDxXmlParser(this.#budget)
    return new SpdxTagValueParser(this.#budget)
  }

  #sbomsIn(json: unknown): unknown[] {
    if (Array.isArray(json)) return json.flatMap((item) => this.#sbomsIn(item))
    if (formatOf(json)) return [json]
    return WRAPPER_KEYS.flatMap((key) => {
      const inner = Predicate.hasProperty(json, key) ? json[key] : undefined
      if (inner === undefined) return []
      if (typeof inner !== "string" && !Buffer.isBuffer(inner)) return this.#sbomsIn(inner)
      const bytes = typeof inner === "string" ? Buffer.from(inner) : inner
      return this.#sbomsInText(key, key === "payload" ? fromBase64(bytes) : bytes)
    })
  }

  #sbomsInText(key: string, bytes: Buffer): unknown[] {
    if (this.#depth === MAX_EMBEDDING || bytes.length === 0) return []
    const parser = new SbomParser(this.#budget, this.#warnings, this.#depth + 1)
    const decoder = new StringDecoder()
    try {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        parser.write(decoder.write(bytes.subarray(start, start + CHUNK_BYTES)))
      }
      return parser.end()
    } catch (thrown) {
      if (!(thrown instanceof UnreadableFile || thrown instanceof LimitExceeded)) throw thrown
      this.#warnings.add(`skipped an attestation: its "${key}" ${thrown.message}`)
      return []
    }
  }
}

/** An envelope holds a statement as text, and the statement may hold its SBOM as text. */
const MAX_EMBEDDING = 2

const CHUNK_BYTES = 2 ** 16

/** Node keeps a long Latin-1 string outside the heap. */
const fromBase64 = (encoded: Buffer): Buffer => Buffer.from(encoded.toString("latin1"), "base64")
