import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { checkLimit } from "../../../support/foreign-text/limits.ts"
import type { MemoryBudget } from "./memory-budget.ts"
import { readDownload } from "./spdx.ts"
import type { TextParser } from "./text-parser.ts"
import { lockKeyIn } from "./trivy.ts"

/** The key in JSON of each tag that has one text for a package. */
const PACKAGE_KEYS = new Map([
  ["SPDXID", "SPDXID"],
  ["PackageVersion", "versionInfo"],
])

/** The same for details, which a large file may lose. */
const DETAIL_KEYS = new Map([
  ["PackageLicenseConcluded", "licenseConcluded"],
  ["PackageLicenseDeclared", "licenseDeclared"],
  ["PackageSourceInfo", "sourceInfo"],
])

interface Package extends Record<string, unknown> {
  externalRefs?: readonly { readonly referenceLocator: string }[]
}

interface Document {
  readonly spdxVersion: string
  readonly creationInfo: { readonly creators: string[] }
  packages?: Package[]
  readonly relationships: Record<string, string | undefined>[]
}

/** Turns SPDX 2 in tag-value form into its JSON form. */
export class SpdxTagValueParser implements TextParser {
  readonly #budget: MemoryBudget
  readonly #documents: Document[] = []
  /** The package that the tags now describe. A file or a snippet ends it. */
  #package: Package | undefined
  /** The tag whose `<text>` is still open, and the lines of that text so far. */
  #openText: { readonly tag: string; value: string } | undefined
  #rest = ""
  #firstLine = ""

  constructor(budget: MemoryBudget) {
    this.#budget = budget
  }

  write(text: string): void {
    const [first = "", ...others] = text.split(/[\r\n]+/)
    const lines = [this.#rest + first, ...others]
    this.#rest = lines.pop() ?? ""
    for (const line of lines) this.#readLine(line)
    checkLimit("piece", this.#rest.length + (this.#openText?.value.length ?? 0))
  }

  end(): unknown[] {
    this.#readLine(this.#rest)
    if (this.#documents.length === 0) {
      const start = JSON.stringify(this.#firstLine)
      throw new UnreadableFile({
        message: `is neither JSON, XML nor SPDX tag-value. It starts with ${start}`,
      })
    }
    if (this.#openText) {
      throw new UnreadableFile({
        message: `is cut off: the <text> of ${this.#openText.tag} has no </text>`,
      })
    }
    return this.#documents
  }

  #readLine(line: string): void {
    this.#firstLine ||= line.trim().slice(0, 80)
    if (this.#openText) {
      this.#readText(this.#openText, line)
      return
    }
    const [, tag, value] = /^\s*(\w{1,80})\s*:(.*)/s.exec(line) ?? []
    if (tag === undefined || value === undefined) return
    const text = /^\s*<text>(.*)/s.exec(value)?.[1]
    if (text === undefined) this.#readTag(tag, value.trim())
    else this.#readText({ tag, value: "" }, text)
  }

  #readText(open: { readonly tag: string; value: string }, line: string): void {
    const end = line.indexOf("</text>")
    open.value += ` ${end < 0 ? line : line.slice(0, end)}`
    this.#openText = end < 0 ? open : undefined
    if (end >= 0) this.#readTag(open.tag, open.value.trim())
  }

  #readTag(tag: string, value: string): void {
    const document = this.#documents.at(-1)
    const budget = this.#budget
    if (tag === "SPDXVersion") {
      budget.chargeFor("package")
      const spdxVersion = budget.keep(value)
      this.#documents.push({ spdxVersion, creationInfo: { creators: [] }, relationships: [] })
      this.#package = undefined
    } else if (document === undefined) {
      return
    } else if (tag === "Creator") {
      document.creationInfo.creators.push(budget.keep(value))
    } else if (tag === "Relationship") {
      budget.chargeFor("container")
      const [spdxElementId, relationshipType, relatedSpdxElement] = value
        .split(/\s+/, 3)
        .map((word) => budget.keep(word))
      document.relationships.push({ spdxElementId, relationshipType, relatedSpdxElement })
    } else if (tag === "PackageName") {
      this.#startPackage(document, { name: budget.keep(value) })
    } else if (tag === "SPDXID" && this.#isUnnamedPackage(value)) {
      this.#startPackage(document, { SPDXID: budget.keep(value) })
    } else if (tag === "FileName" || tag === "SnippetSPDXID") {
      this.#package = undefined
    } else if (this.#package) {
      this.#readPackageTag(this.#package, tag, value)
    }
  }

  /** Trivy leaves out the tag that starts a package, if the package has no name. */
  #isUnnamedPackage(id: string): boolean {
    const awaitsId = this.#package !== undefined && this.#package.SPDXID === undefined
    return !awaitsId && /^SPDXRef-Package-[\da-f]+$/.test(id)
  }

  #startPackage(document: Document, started: Package): void {
    this.#budget.chargeFor("list")
    this.#package = started
    document.packages ??= []
    document.packages.push(started)
  }

  #readPackageTag(current: Package, tag: string, value: string): void {
    const key = PACKAGE_KEYS.get(tag)
    if (key) current[key] ??= this.#budget.keep(value)
    const purl = tag === "ExternalRef" ? /\s(pkg:.*)/i.exec(value)?.[1] : undefined
    if (purl !== undefined) current.externalRefs ??= [{ referenceLocator: this.#budget.keep(purl) }]
    if (!this.#budget.details.isFull) this.#readDetailTag(current, tag, value)
  }

  #readDetailTag(current: Package, tag: string, value: string): void {
    const { details } = this.#budget
    const key = DETAIL_KEYS.get(tag)
    if (key) current[key] ??= details.keep(value)
    const download = tag === "PackageDownloadLocation" && readDownload({ comment: value })
    if (download) current.downloadLocation ??= details.keep(download)
    if (tag === "PackageAttributionText" && lockKeyIn(value)) {
      current.attributionTexts ??= details.keep(value)
    }
  }
}
