import { Result } from "effect"
import { PackageURL } from "packageurl-js"
import type { DependencyInput } from "../../../domain/dependencies/snapshot-draft.ts"
import type { Optional } from "../../../domain/shared/parsed.ts"

/** What SPDX and CycloneDX both say, in terms of the references that each gives its packages. */
export interface PackageGraph {
  /** The described projects. */
  readonly roots: readonly string[]
  readonly packages: readonly GraphPackage[]
  readonly edges: readonly { readonly from: string; readonly to: string }[]
}

export interface GraphPackage {
  readonly ref: Optional<string>
  readonly purl: Optional<string>
  /** Used if there is no usable package URL. */
  readonly fallback: Pick<DependencyInput, "ecosystem" | "name">
  readonly version: Optional<string>
}

/** The package URL type for a package of no known ecosystem. */
export const GENERIC = "generic"

/** Each package version once, without the described projects. */
export const dependenciesIn = ({ roots, packages, edges }: PackageGraph): DependencyInput[] => {
  const rootRefs = new Set<Optional<string>>(roots)
  const isDirect = new Map<Optional<string>, boolean>()
  for (const { from, to } of edges)
    isDirect.set(to, rootRefs.has(from) || isDirect.get(to) === true)

  const unique = new Map<string, DependencyInput>()
  for (const listed of packages.filter(({ ref }) => !rootRefs.has(ref))) {
    const dependency = identify(listed)
    const key = JSON.stringify(dependency)
    const known = unique.get(key)?.isDirect
    unique.set(key, {
      ...dependency,
      isDirect: known === true ? true : (isDirect.get(listed.ref) ?? known),
    })
  }
  return [...unique.values()]
}

const identify = ({ purl, fallback, version }: GraphPackage): DependencyInput => {
  const url = Result.getOrUndefined(Result.try(() => PackageURL.fromString(purl ?? "")))
  if (url === undefined) return { ...fallback, version: version || null }
  const name = [url.namespace, url.name].filter(Boolean).join(url.type === "maven" ? ":" : "/")
  return { ecosystem: url.type, name, version: version || url.version || null }
}
