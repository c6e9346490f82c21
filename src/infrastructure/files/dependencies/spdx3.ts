import { Schema } from "effect"
import { optional } from "../../../support/shape.ts"
import type { GraphBuilder, PackageEntry } from "./graph-builder.ts"
import { at, type SbomFormat, textsIn } from "./sbom-format.ts"
import { foldType, readSpdx, type SpdxRelationship } from "./spdx.ts"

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
  listName: "packages",

  read: (document, graph) => {
    const elements = (type: RegExp): Elements => elementsOf(type, document, graph)
    const packages = graph.collect(packagesIn(elements(PACKAGE), graph))
    const collections = elements(/^(SpdxDocument|software_Sbom|Bom)$/)
    readSpdx(
      {
        tools: textsOf(elements(/^Tool$/), "name"),
        described: textsOf(collections, "rootElement"),
        packages,
        relationships: relationshipsIn(elements(/^(LifecycleScoped)?Relationship$/), graph),
      },
      graph,
    )
    return packages.length > 0
  },
}

/** Elements of the document, each with its position. */
type Elements = Iterable<readonly [unknown, string]>

const PACKAGE = /^(software_|ai_AI|dataset_Dataset)Package$/

const textsOf = (elements: Elements, key: string): string[] =>
  Array.from(elements, ([item]) => item).flatMap((item) => textsIn(at(item, key)))

function* elementsOf(wanted: RegExp, document: unknown, graph: GraphBuilder): Elements {
  for (const [item, position] of graph.items(at(document, "@graph"), "@graph")) {
    const type = at(item, "type") ?? at(item, "@type")
    if (typeof type === "string" && wanted.test(type)) yield [item, position]
  }
}

function* packagesIn(elements: Elements, graph: GraphBuilder): Generator<PackageEntry> {
  for (const [item, position] of elements) {
    const listed = graph.decode(Package, item, position)
    if (listed === undefined) continue
    const identifiers = textsIn(at(item, "externalIdentifier"), "identifier")
    yield {
      position,
      ref: listed.spdxId || listed["@id"] || position,
      purl: listed.software_packageUrl || identifiers.find((text) => /^\s*pkg:/i.test(text)),
      name: listed.name,
      version: listed.software_packageVersion,
    }
  }
}

const DEPENDS_ON =
  /^(dependson|has(prerequisite|(dynamic|static)link|(optional|provided)dependency|optionalcomponent))$/

const kindOf = (type: string): SpdxRelationship["kind"] => {
  if (type === "describes" || type === "contains") return type
  return DEPENDS_ON.test(type) ? "dependsOn" : "other"
}

function* relationshipsIn(elements: Elements, graph: GraphBuilder): Generator<SpdxRelationship> {
  for (const [item, position] of elements) {
    const relationship = graph.decode(Relationship, item, position)
    if (relationship === undefined) continue
    const kind = kindOf(foldType(relationship.relationshipType))
    for (const to of textsIn(at(item, "to"))) yield { kind, from: relationship.from, to }
  }
}
