import { Result, Schema } from "effect"
import type { Optional } from "../../../domain/shared/parsed.ts"
import { decodeShape, optional, type ShapeFault } from "../../../support/shape.ts"
import { GENERIC, type GraphPackage, type PackageGraph } from "./package-graph.ts"

interface Component {
  readonly "bom-ref"?: Optional<string>
  readonly type?: Optional<string>
  readonly group?: Optional<string>
  readonly name: string
  readonly version?: Optional<string>
  readonly purl?: Optional<string>
  readonly components?: Optional<readonly Component[]>
}

const Component: Schema.Codec<Component> = Schema.Struct({
  "bom-ref": optional(Schema.String),
  type: optional(Schema.String),
  group: optional(Schema.String),
  name: Schema.String,
  version: optional(Schema.String),
  purl: optional(Schema.String),
  components: optional(Schema.Array(Schema.suspend(() => Component))),
})

const CycloneDx = Schema.Struct({
  metadata: optional(Schema.Struct({ component: optional(Component) })),
  components: optional(Schema.Array(Component)),
  dependencies: optional(
    Schema.Array(
      Schema.Struct({ ref: Schema.String, dependsOn: optional(Schema.Array(Schema.String)) }),
    ),
  ),
})

export const readCycloneDx = (json: unknown): Result.Result<PackageGraph, ShapeFault> =>
  Result.map(decodeShape(CycloneDx, json), ({ metadata, components, dependencies }) => ({
    roots: packagesIn(metadata?.component ? [metadata.component] : []).flatMap(
      ({ ref }) => ref ?? [],
    ),
    packages: packagesIn(components),
    edges: (dependencies ?? []).flatMap(({ ref: from, dependsOn }) =>
      (dependsOn ?? []).map((to) => ({ from, to })),
    ),
  }))

/** Flattens nested components. Scanners also list the files that they looked at, which are left out. */
const packagesIn = (components: Optional<readonly Component[]>): GraphPackage[] =>
  (components ?? []).flatMap(
    ({ "bom-ref": ref, type, group, name, version, purl, components: nested }) => {
      const fallback = { ecosystem: GENERIC, name: group ? `${group}/${name}` : name }
      const own = type === "file" ? [] : [{ ref: ref ?? purl, purl, fallback, version }]
      return [...own, ...packagesIn(nested)]
    },
  )
