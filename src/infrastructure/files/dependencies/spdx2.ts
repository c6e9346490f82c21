import { Schema } from "effect"
import { optional } from "../../../support/shape.ts"
import type { GraphBuilder, PackageEntry } from "./graph-builder.ts"
import type { NoteReader } from "./notes.ts"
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
import { lockKeyIn } from "./trivy.ts"

const Package = Schema.Struct({
  SPDXID: optional(Schema.String),
  name: optional(Schema.String),
  versionInfo: optional(Schema.String),
})

const Relationship = Schema.Struct({
  spdxElementId: Schema.String,
  relationshipType: Schema.String,
  relatedSpdxElement: Schema.String,
})

const readRemark: NoteReader = ({ comment = "" }) => (lockKeyIn(comment) ? comment : undefined)

export const spdx2: SbomFormat = {
  marker: "spdxVersion",
  keys: [
    ...["spdxVersion", "creationInfo", "creators", "documentDescribes", "relationships"],
    ...["packages", "externalRefs", "referenceLocator"],
    ...Object.keys({ ...Package.fields, ...Relationship.fields }),
  ],
  details: [
    ...["licenseConcluded", "licenseDeclared", "sourceInfo", "downloadLocation"],
    ...["annotations", "attributionTexts"],
  ],
  notes: new Map([
    ["annotations", readRemark],
    ["attributionTexts", readRemark],
    ["downloadLocation", readDownload],
  ]),
  listName: "packages",

  read: (document, graph) => {
    readSpdx(
      {
        tools: textsIn(at(document, "creationInfo", "creators")),
        described: textsIn(at(document, "documentDescribes")),
        packages: graph.collect(packagesIn(document, graph)),
        relationships: relationshipsIn(document, graph),
      },
      graph,
    )
    return Array.isArray(at(document, "packages"))
  },
}

function* packagesIn(document: unknown, graph: GraphBuilder): Generator<PackageEntry> {
  for (const [item, position] of graph.items(at(document, "packages"), "packages")) {
    const listed = graph.decode(Package, item, position)
    if (listed === undefined) continue
    const locators = textsIn(at(item, "externalRefs"), "referenceLocator")
    const purl = locators.find((locator) => /^\s*pkg:/i.test(locator))
    const { SPDXID, name, versionInfo } = listed
    const remarks = [...textsIn(at(item, "annotations")), ...textsIn(at(item, "attributionTexts"))]
    yield {
      position,
      ref: SPDXID || position,
      purl,
      name,
      version: versionInfo,
      licenses: statedLicenses(
        textsIn(at(item, "licenseConcluded")),
        textsIn(at(item, "licenseDeclared")),
      ),
      sourcePaths: pathsInSourceInfo(textAt(item, "sourceInfo")),
      downloadUrl: textAt(item, "downloadLocation"),
      lockKey: remarks.map(lockKeyIn).find(Boolean),
    }
  }
}

/** SPDX 2 can state each relationship from either end. */
const KINDS = [
  { kind: "describes", forward: /^describes$/, backward: /^describedby$/ },
  { kind: "contains", forward: /^contains$/, backward: /^containedby$/ },
  {
    kind: "dependsOn",
    forward: /^(dependson|hasprerequisite|dynamiclink|staticlink)$/,
    backward: /dependencyof$|^(dev|test)toolof$|^(prerequisitefor|optionalcomponentof)$/,
  },
] as const

function* relationshipsIn(document: unknown, graph: GraphBuilder): Generator<SpdxRelationship> {
  for (const [item, position] of graph.items(at(document, "relationships"), "relationships")) {
    const relationship = graph.decode(Relationship, item, position)
    if (relationship === undefined) continue
    const { spdxElementId: from, relatedSpdxElement: to } = relationship
    const type = foldType(relationship.relationshipType)
    const known = KINDS.find(({ forward, backward }) => forward.test(type) || backward.test(type))
    const kind = known?.kind ?? "other"
    const need = needOf(type)
    yield known?.backward.test(type) ? { kind, need, from: to, to: from } : { kind, need, from, to }
  }
}
