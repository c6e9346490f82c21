import { Schema } from "effect"
import { optional } from "../../../support/shape.ts"
import type { GraphBuilder, PackageEntry } from "./graph-builder.ts"
import { at, type SbomFormat, textAt, textsIn } from "./sbom-format.ts"
import {
  foldType,
  needOf,
  pathsInSourceInfo,
  readDownload,
  readSpdx,
  type SpdxRelationship,
  statedLicenses,
} from "./spdx.ts"

const Package = Schema.Struct({
  spdxId: optional(Schema.String),
  "@id": optional(Schema.String),
  name: optional(Schema.String),
  software_packageVersion: optional(Schema.String),
  software_packageUrl: optional(Schema.String),
})

const Relationship = Schema.Struct({ relationshipType: Schema.String, from: Schema.String })

export const spdx3: SbomFormat = {
  marker: "@graph",
  keys: [
    ...["@graph", "type", "@type", "rootElement", "to"],
    ...["externalIdentifier", "identifier"],
    ...Object.keys({ ...Package.fields, ...Relationship.fields }),
  ],
  details: [
    ...["scope", "simplelicensing_licenseExpression"],
    ...["software_sourceInfo", "software_downloadLocation"],
  ],
  notes: new Map([["software_downloadLocation", readDownload]]),
  listName: "packages",

  read: (document, graph) => {
    const elements = (type: RegExp): Elements => elementsOf(type, document, graph)
    const licensesOf = licensesIn(elements, graph)
    const packages = graph.collect(packagesIn(elements(PACKAGE), licensesOf, graph))
    const collections = elements(/^(SpdxDocument|software_Sbom|Bom)$/)
    readSpdx(
      {
        tools: textsOf(elements(/^Tool$/), "name"),
        described: textsOf(collections, "rootElement"),
        packages,
        relationships: relationshipsIn(elements(RELATIONSHIP), graph),
      },
      graph,
    )
    return packages.length > 0
  },
}

/** Elements of the document, each with its position. */
type Elements = Iterable<readonly [unknown, string]>

const PACKAGE = /^(software_|ai_AI|dataset_Dataset)Package$/

const RELATIONSHIP = /^(LifecycleScoped)?Relationship$/

const textsOf = (elements: Elements, key: string): string[] =>
  Array.from(elements, ([item]) => item).flatMap((item) => textsIn(at(item, key)))

function* elementsOf(wanted: RegExp, document: unknown, graph: GraphBuilder): Elements {
  for (const [item, position] of graph.items(at(document, "@graph"), "@graph")) {
    const type = at(item, "type") ?? at(item, "@type")
    if (typeof type === "string" && wanted.test(type)) yield [item, position]
  }
}

type LicensesOf = (ref: string) => readonly string[]

/** A licence is an element of its own, or one of SPDX's list, that a relationship leads to. */
const licensesIn = (elements: (type: RegExp) => Elements, graph: GraphBuilder): LicensesOf => {
  const expressions = new Map<string | undefined, string | undefined>()
  for (const [item] of elements(/^simplelicensing_LicenseExpression$/)) {
    const id = textAt(item, "spdxId") ?? textAt(item, "@id")
    expressions.set(id, textAt(item, "simplelicensing_licenseExpression"))
  }
  const textOf = (id: string): string =>
    expressions.get(id) ??
    (id.endsWith("NoAssertionLicense")
      ? "NOASSERTION"
      : id.replace(/^https?:\/\/spdx\.org\/licenses\//, ""))

  const related = (wanted: string): ReadonlyMap<string | undefined, string[]> => {
    const licenses = new Map<string | undefined, string[]>()
    for (const [item] of elements(RELATIONSHIP)) {
      if (foldType(textAt(item, "relationshipType") ?? "") !== wanted) continue
      if (!graph.affordsDetail()) break
      const from = textAt(item, "from")
      const known = licenses.get(from) ?? []
      for (const id of textsIn(at(item, "to"))) known.push(textOf(id))
      licenses.set(from, known)
    }
    return licenses
  }
  const [concluded, declared] = [related("hasconcludedlicense"), related("hasdeclaredlicense")]
  return (ref) => statedLicenses(concluded.get(ref) ?? [], declared.get(ref) ?? [])
}

function* packagesIn(
  elements: Elements,
  licensesOf: LicensesOf,
  graph: GraphBuilder,
): Generator<PackageEntry> {
  for (const [item, position] of elements) {
    const listed = graph.decode(Package, item, position)
    if (listed === undefined) continue
    const identifiers = textsIn(at(item, "externalIdentifier"), "identifier")
    const ref = listed.spdxId || listed["@id"] || position
    yield {
      position,
      ref,
      purl: listed.software_packageUrl || identifiers.find((text) => /^\s*pkg:/i.test(text)),
      name: listed.name,
      version: listed.software_packageVersion,
      licenses: licensesOf(ref),
      sourcePaths: pathsInSourceInfo(textAt(item, "software_sourceInfo")),
      downloadUrl: textAt(item, "software_downloadLocation"),
    }
  }
}

const DEPENDS_ON =
  /^(dependson|has(prerequisite|(dynamic|static)link|(optional|provided)dependency|optionalcomponent))$/

const kindOf = (type: string, need: SpdxRelationship["need"]): SpdxRelationship["kind"] => {
  if (type === "describes" || type === "contains") return type
  return DEPENDS_ON.test(type) || (type === "usestool" && need === "development")
    ? "dependsOn"
    : "other"
}

function* relationshipsIn(elements: Elements, graph: GraphBuilder): Generator<SpdxRelationship> {
  for (const [item, position] of elements) {
    const relationship = graph.decode(Relationship, item, position)
    if (relationship === undefined) continue
    const type = foldType(relationship.relationshipType)
    const need = needOf(foldType(textAt(item, "scope") ?? type))
    const kind = kindOf(type, need)
    for (const to of textsIn(at(item, "to"))) yield { kind, need, from: relationship.from, to }
  }
}
