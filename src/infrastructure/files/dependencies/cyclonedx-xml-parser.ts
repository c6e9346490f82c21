import { SaxesParser, type SaxesTagPlain } from "saxes"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { checkLimit } from "../../../support/foreign-text/limits.ts"
import { CYCLONEDX_NOTES } from "./cyclonedx-notes.ts"
import { cycloneDx } from "./cyclonedx.ts"
import type { MemoryAccount, MemoryBudget } from "./memory-budget.ts"
import { type NoteKey, noteKeyOf, type NoteReader } from "./notes.ts"
import type { TextParser } from "./text-parser.ts"

type JsonObject = Record<string, unknown>

/** What to do with an element's content. An element with neither method is skipped. */
interface ElementReader {
  readonly child?: (name: string, attributes: SaxesTagPlain["attributes"]) => ElementReader
  /** Is called at the element's end. */
  readonly text?: (text: string) => void
}

const SKIP: ElementReader = {}

const TEXT_FIELDS = ["group", "name", "version", "purl", "scope"]

/** Turns CycloneDX XML into its JSON form. Entities that a file declares are never expanded. */
export class CycloneDxXmlParser implements TextParser {
  readonly #xml = new SaxesParser()
  readonly #budget: MemoryBudget
  readonly #bom: JsonObject = { bomFormat: "CycloneDX" }
  readonly #dependencies: JsonObject[] = []
  /** `held` counts the characters of the start tags that the XML parser holds while it is open. */
  readonly #open: { readonly reader: ElementReader; readonly held: number }[] = []
  #written = 0
  #lastTagEnd = 0
  #text = ""

  constructor(budget: MemoryBudget) {
    this.#budget = budget
    this.#xml.on("opentag", (tag) => this.#openElement(tag))
    this.#xml.on("closetag", () => this.#closeElement())
    this.#xml.on("text", (text) => this.#addText(text))
    this.#xml.on("cdata", (text) => this.#addText(text))
    this.#xml.on("error", ({ message }) => {
      throw new UnreadableFile({ message: `is not valid XML: ${message.slice(0, 200)}` })
    })
  }

  write(text: string): void {
    this.#xml.write(text)
    this.#written += text.length
    checkLimit("piece", this.#heldAt(this.#written))
  }

  end(): unknown[] {
    this.#xml.close()
    return [{ ...this.#bom, dependencies: this.#dependencies }]
  }

  #heldAt(position: number): number {
    return (this.#open.at(-1)?.held ?? 0) + position - this.#lastTagEnd
  }

  #openElement({ name, attributes }: SaxesTagPlain): void {
    const localName = name.slice(name.indexOf(":") + 1)
    const parent = this.#open.at(-1)?.reader
    if (parent === undefined && localName !== "bom") {
      throw new UnreadableFile({
        message: `is XML, but not CycloneDX: it starts with <${name.slice(0, 40)}>. SPDX must be JSON or tag-value`,
      })
    }
    const reader = parent ? (parent.child?.(localName, attributes) ?? SKIP) : this.#bomReader()
    this.#open.push({ reader, held: this.#heldAt(this.#xml.position) })
    checkLimit("nesting", this.#open.length)
    this.#lastTagEnd = this.#xml.position
    this.#text = ""
  }

  #addText(text: string): void {
    if (this.#open.at(-1)?.reader.text) this.#text += text
  }

  #closeElement(): void {
    this.#open.pop()?.reader.text?.(this.#text)
    this.#lastTagEnd = this.#xml.position
    this.#text = ""
  }

  #bomReader(): ElementReader {
    return {
      child: (name) => {
        if (name === "components") return this.#componentsReader(this.#bom)
        if (name === "dependencies") return this.#dependenciesReader(undefined)
        return name === "metadata" ? this.#metadataReader() : SKIP
      },
    }
  }

  #metadataReader(): ElementReader {
    const tools: JsonObject[] = []
    const metadata: JsonObject = { tools }
    this.#bom.metadata = metadata
    const toolsReader: ElementReader = {
      child: (name, attributes) => {
        if (name === "components") return toolsReader
        const tool = {}
        tools.push(tool)
        return this.#componentReader(tool, attributes)
      },
    }
    return {
      child: (name, attributes) => {
        if (name === "tools") return toolsReader
        if (name !== "component") return SKIP
        return this.#componentReader((metadata.component = {}), attributes)
      },
    }
  }

  #componentsReader(parent: JsonObject): ElementReader {
    const components: JsonObject[] = []
    parent.components = components
    this.#budget.chargeFor("list")
    return eachChild("component", (attributes) => {
      const component = {}
      components.push(component)
      return this.#componentReader(component, attributes)
    })
  }

  #componentReader(component: JsonObject, attributes: SaxesTagPlain["attributes"]): ElementReader {
    this.#budget.chargeFor("container")
    component["bom-ref"] = this.#keep(attributes["bom-ref"])
    component.type = this.#keep(attributes.type)
    return {
      child: (name) => {
        if (name === "components") return this.#componentsReader(component)
        const isDetail = cycloneDx.details.includes(name)
        if (isDetail && this.#budget.details.isFull) return SKIP
        const account = isDetail ? this.#budget.details : this.#budget
        const readNote = CYCLONEDX_NOTES.get(name)
        if (readNote) return this.#notesReader((component[name] = []), readNote, account)
        if (!TEXT_FIELDS.includes(name)) return SKIP
        return { text: (text) => void (component[name] ??= account.keep(text.trim())) }
      },
    }
  }

  #notesReader(notes: string[], readNote: NoteReader, account: MemoryAccount): ElementReader {
    account.chargeFor("list")
    return {
      child: (element, { name, type }) => {
        if (account === this.#budget.details && this.#budget.details.isFull) return SKIP
        const fields: Partial<Record<NoteKey, string>> = { name, type }
        return {
          child: (inner) => {
            const key = noteKeyOf(inner)
            return key ? { text: (text) => void (fields[key] ??= text) } : SKIP
          },
          text: (text) => {
            const note = readNote({ ...fields, [noteKeyOf(element) ?? "value"]: text })
            if (note !== undefined) notes.push(account.keep(note.trim()))
          },
        }
      },
    }
  }

  /** A `dependency` element depends on those inside it, which may hold more of their own. */
  #dependenciesReader(ref: string | undefined): ElementReader {
    const dependsOn: unknown[] = []
    return eachChild("dependency", (attributes) => {
      const target = this.#keep(attributes.ref)
      if (ref !== undefined && dependsOn.push(target) === 1) {
        this.#budget.chargeFor("container")
        this.#budget.chargeFor("list")
        this.#dependencies.push({ ref, dependsOn })
      }
      return this.#dependenciesReader(target)
    })
  }

  #keep(text: string | undefined): string {
    return this.#budget.keep(text?.trim() ?? "")
  }
}

/** Reads the children called `wanted`, and skips the others. */
const eachChild = (
  wanted: string,
  readerFor: (attributes: SaxesTagPlain["attributes"]) => ElementReader,
): ElementReader => ({
  child: (name, attributes) => (name === wanted ? readerFor(attributes) : SKIP),
})
