import { Array, Order } from "effect"
import { PACKAGE_LIMITS, parseEcosystem, parseEcosystemFilter } from "../packages/package-filter.ts"
import { NotFound } from "../shared/errors.ts"
import { type FilterLimits, parseWords } from "../shared/filters.ts"
import { type Optional, parseAll, type Parsed } from "../shared/parsed.ts"
import { parseName } from "../shared/text.ts"
import { installedVersion, versionOrderOf } from "../versions/orders.ts"

/** Names one package. Two names are the same if their `packageKey` is. */
export interface PackageName {
  /** As `canonicalEcosystem` spells it. */
  readonly ecosystem: string
  readonly name: string
}

/** A package that at least one active repo uses. */
export interface Package extends PackageName {
  readonly repoCount: number
}

export interface VersionCount {
  /** Null for the dependencies that name none. */
  readonly version: string | null
  readonly repoCount: number
}

export interface PackageSearchInput {
  readonly search?: Optional<string>
  readonly ecosystem?: Optional<string>
}

/** Every field that is defined must hold. Text is case-folded. */
export interface PackageSearch {
  /** The `packageKey` of each must occur in that of the name. */
  readonly words?: readonly string[] | undefined
  readonly ecosystem?: string | undefined
}

export const parsePackageSearch = (
  input: PackageSearchInput,
  limits: FilterLimits,
): Parsed<PackageSearch> =>
  parseAll({
    words: parseWords(input.search, limits.searchLength),
    ecosystem: parseEcosystemFilter(input.ecosystem),
  })

export const parsePackageName = (input: PackageName): Parsed<PackageName> =>
  parseAll({
    ecosystem: parseEcosystem(input.ecosystem),
    name: parseName("name", input.name, PACKAGE_LIMITS.name),
  })

/** Texts that are no single version, such as ranges, follow by their spelling, and null comes last. */
export const newestFirst = (ecosystem: string, counts: readonly VersionCount[]): VersionCount[] => {
  const order = versionOrderOf(ecosystem)
  const bySpelling = Array.sortWith(
    counts,
    ({ version }) => version ?? "",
    Order.flip(Order.String),
  )
  const entries = bySpelling.map((count) => {
    const text = installedVersion(ecosystem, count.version)
    return { count, parsed: text === undefined ? undefined : order.parse(text) }
  })
  const ordered = entries
    .filter(({ parsed }) => parsed !== undefined)
    .sort((left, right) => order.compare(right.parsed, left.parsed))
  return [...ordered, ...entries.filter(({ parsed }) => parsed === undefined)].map(
    ({ count }) => count,
  )
}

export const packageNotFound = ({ ecosystem, name }: PackageName): NotFound =>
  new NotFound({ message: `Package not found: ${name} in ${ecosystem}` })
