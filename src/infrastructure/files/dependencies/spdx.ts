import { Result, Schema } from "effect"
import { decodeShape, optional, type ShapeFault } from "../../../support/shape.ts"
import { GENERIC, type GraphPackage, type PackageGraph } from "./package-graph.ts"

const SpdxPackage = Schema.Struct({
  SPDXID: Schema.String,
  name: Schema.String,
  versionInfo: optional(Schema.String),
  externalRefs: optional(Schema.Array(Schema.Struct({ referenceLocator: Schema.String }))),
})

const Spdx = Schema.Struct({
  documentDescribes: optional(Schema.Array(Schema.String)),
  packages: optional(Schema.Array(SpdxPackage)),
  relationships: optional(
    Schema.Array(
      Schema.Struct({
        spdxElementId: Schema.String,
        relationshipType: Schema.String,
        relatedSpdxElement: Schema.String,
      }),
    ),
  ),
})

/** Reads SPDX 2.x. */
export const readSpdx = (json: unknown): Result.Result<PackageGraph, ShapeFault> =>
  Result.map(decodeShape(Spdx, json), (document) => {
    // SPDX can state each relationship from either end.
    const related = (forward: RegExp, backward: RegExp): PackageGraph["edges"] =>
      (document.relationships ?? []).flatMap(
        ({ spdxElementId: from, relationshipType, relatedSpdxElement: to }) => {
          if (forward.test(relationshipType)) return [{ from, to }]
          return backward.test(relationshipType) ? [{ from: to, to: from }] : []
        },
      )
    const described = related(/^DESCRIBES$/, /^DESCRIBED_BY$/).map(({ to }) => to)
    return {
      roots: [...(document.documentDescribes ?? []), ...described],
      packages: (document.packages ?? []).map(toPackage),
      edges: related(/^(DEPENDS_ON|HAS_PREREQUISITE)$/, /DEPENDENCY_OF$|^PREREQUISITE_FOR$/),
    }
  })

const toPackage = ({
  SPDXID,
  name,
  versionInfo,
  externalRefs,
}: typeof SpdxPackage.Type): GraphPackage => {
  // GitHub names a package `maven:group:artifact`, and may give it no package URL.
  const [, ecosystem = GENERIC, ownName = name] = /^([a-z]+):(.+)$/.exec(name) ?? []
  return {
    ref: SPDXID,
    purl: externalRefs
      ?.map((ref) => ref.referenceLocator.trim())
      .find((locator) => /^pkg:/i.test(locator)),
    fallback: { ecosystem: GITHUB_ECOSYSTEMS.get(ecosystem) ?? ecosystem, name: ownName },
    version: versionInfo === "NOASSERTION" ? null : versionInfo,
  }
}

/** Where GitHub's name for an ecosystem is not its package URL type. */
const GITHUB_ECOSYSTEMS = new Map([
  ["actions", "githubactions"],
  ["go", "golang"],
  ["pip", "pypi"],
  ["rubygems", "gem"],
  ["rust", "cargo"],
])
